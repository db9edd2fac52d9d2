package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

@ExtendWith(SharedService.class)
class DashboardIT extends InBrowser {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    /** Twenty rows whose fit is the paper's estimate: two make its X'X, and the others its residual variance. */
    private static String papersTable() {
        double first = Math.sqrt(190);
        double shared = 165 / first;
        double second = Math.sqrt(157.5 - shared * shared);
        double error = Math.sqrt(0.2884);
        return MARKUP + ",x2,y\n" + first + "," + shared + "," + (1.282 * first + 1.684 * shared) + "\n0," + second
                + "," + 1.684 * second + "\n" + ("0,0," + error + "\n0,0," + -error + "\n").repeat(9);
    }

    private static void upload(Deployment service, Path folder, String id, String table) throws IOException {
        String model = Paper.json(Paper.request(id)).get("model").toString().replace("x1", MARKUP);
        browser.open(service.settings().httpPort(), "?" + UUID.randomUUID() + "#/new");
        browser.click("#auto [value=false]");
        browser.element("#model")
                .sendKeys(Files.writeString(folder.resolve("model.json"), model).toString());
        browser.element("#data")
                .sendKeys(Files.writeString(folder.resolve("table.csv"), table).toString());
        browser.element("#id").sendKeys(id);
        browser.click("#solve");
    }

    private static int points(WebElement chart) {
        return Integer.parseInt(Objects.requireNonNullElse(chart.getDomAttribute("data-points"), "0"));
    }

    @Test
    void anUploadedModelAndTableGiveThePapersResultWithMarkupAsText(Deployment service, @TempDir Path folder)
            throws Exception {
        upload(service, folder, "<b>up/load</b>", papersTable());

        browser.element("#status[data-status=optimal]");
        browser.awaitText("h1", "<b>up/load</b>");
        browser.awaitText("#answer .strong", "at least 10.7");
        browser.awaitText("#decision", MARKUP);
        browser.awaitText("#decision", "5");
        browser.awaitText("#picture", MARKUP);
        browser.when("#convergence", chart -> points(chart) >= 2);
        assertThat(browser.count("img[src=x], h1 b")).isZero();
        assertThat(new Api(service.settings().httpPort())
                        .job("<b>up/load</b>")
                        .path("priority")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void aWideGapIsNotShownAsAProofThatNothingIsBetter(Deployment service) throws Exception {
        service.send(
                "wide-gap",
                new String(Paper.request("wide-gap"), StandardCharsets.UTF_8)
                        .replaceFirst("\\{", "{\"limits\": {\"gap\": 0.9},")
                        .getBytes(StandardCharsets.UTF_8));

        browser.open(service.settings().httpPort(), "#/jobs/wide-gap");

        browser.when("#proof", proof -> proof.getText().contains("11.7"));
    }

    @Test
    void aBadCellIsNamedBesideTheTable(Deployment service, @TempDir Path folder) throws IOException {
        upload(service, folder, "bad-cell", papersTable() + "1,many,3\n");

        browser.awaitText("#data-error", "Line 22");
        assertThat(browser.errors()).singleElement().asString().contains("400");
    }

    @Test
    void aLongJobFromKafkaIsListedAndItsChartMovesUntilItIsCancelled(Deployment service) throws Exception {
        String endless =
                "{\"method\": {\"search\": \"annealing\", \"annealing\": {\"levels\": 1000000, \"trials\": 5000, \"cooling\": 0.9999}},";
        browser.open(service.settings().httpPort(), "#/");
        service.send(
                "watched",
                new String(Paper.request("watched"), StandardCharsets.UTF_8)
                        .replaceFirst("\\{", endless)
                        .getBytes(StandardCharsets.UTF_8));

        browser.click("#jobs tr[data-id=watched] a");
        int drawn = points(browser.when("#convergence", chart -> points(chart) > 0));
        browser.when("#convergence", chart -> points(chart) > drawn);
        browser.element("#walk canvas");
        browser.click("#cancel");

        browser.element("#status[data-status=cancelled]");
        browser.awaitText("#answer", "10.7");
    }

    private static void choose(String selector, String file) {
        browser.element(selector)
                .sendKeys(Path.of("examples", file).toAbsolutePath().toString());
    }

    private static void startForm(Deployment service, String model, String id) {
        browser.open(service.settings().httpPort(), "?" + UUID.randomUUID() + "#/new");
        browser.click("#auto [value=false]");
        choose("#model", model);
        browser.element("#id").sendKeys(id);
    }

    @Test
    void aDoubtShowsEverywhereAndOneClickMendsIt(Deployment service) {
        startForm(service, "media/budget.lp", "media");
        choose("#data", "media/weeks.csv");
        browser.awaitText("#preview", "2023-01-02");
        Map.of("sales", "response", "week", "controls", "competitor", "controls", "event", "categories")
                .forEach((column, role) -> browser.click("[data-column=" + column + "] [value=" + role + "]"));
        browser.click("#baseline [value=file]");
        choose("#baseline-file", "media/today.csv");
        browser.click("#solve");

        browser.awaitText("#status", "In doubt");
        browser.element("#data-1.caution svg");
        browser.click("[data-doubt=extrapolation]");
        browser.awaitText("#answer .strong", "Guaranteed: a gain of at least 17");
        browser.awaitText("#decision", "baseline");
        browser.awaitText("#controls", "competitor");
        browser.awaitText("#read", "104 rows used");
        browser.awaitText("#binding", "budget");
        browser.click("#backtest");
        browser.awaitText("#backtest-output", "not the recommended plan");
        browser.element("#backtest-output svg circle");
        browser.click("#ladder");
        browser.awaitText("#ladder-output", "Guaranteed");
        String mended = browser.element("h1").getText();
        assertThat(mended).isEqualTo("media \u00b7 Stay within: Mixtures of past decisions");

        browser.open(
                service.settings().httpPort(),
                "#/compare/media/" + Api.path(mended).substring("/v1/jobs/".length()));
        browser.awaitText(".comparison", "In doubt");
        browser.awaitText(".comparison", "Stay within Anywhere Mixtures of past decisions");
        browser.open(service.settings().httpPort(), "#/");
        browser.awaitText("#jobs tr[data-id=media]", "In doubt");
        browser.awaitText("#jobs tr[data-id=media]", "95%");
    }

    @Test
    void aMeasuredConstraintIsShownAndItsLimitCanBeMoved(Deployment service) {
        startForm(service, "blending/mix.lp", "blend");
        browser.click("#attachments summary");
        browser.click("#add-constraint");
        browser.element("#constraint-0").sendKeys("protein");
        browser.click("#constraint-0-kind [value=constraint-samples]");
        choose("#constraint-0-file", "blending/protein.csv");
        browser.click("#solve");
        browser.awaitText("#estimated", "protein >= 20");

        browser.click("#rerun summary");
        browser.element("#constraint").sendKeys("protein");
        browser.element("#lower").sendKeys(Keys.BACK_SPACE, "2");
        browser.element("#confidence").sendKeys("90");
        browser.click("#run-again");
        browser.awaitText("#estimated", "protein >= 22");
        browser.awaitText("#answer .strong", "90% confidence");
    }

    @Test
    void aTableWithNoOutcomeIsTakenForPrices(Deployment service) {
        startForm(service, "purchasing/feed.lp", "feed");
        choose("#data", "purchasing/prices.csv");
        browser.when("#prices", WebElement::isSelected);
        browser.click("#solve");
        browser.click("[data-doubt=autocorrelated]");
        browser.awaitText("#answer .strong", "Guaranteed: a cost of at most 25,");
    }

    @Test
    void theFertiliserExampleGivesASmoothGuarantee(Deployment service) {
        browser.open(service.settings().httpPort(), "?" + UUID.randomUUID() + "#/new");
        browser.click("[name=source][value=fertiliser]");
        browser.when("#shape", shape -> "smooth".equals(shape.getDomProperty("value")));
        browser.click("#solve");

        browser.element("#status[data-status=best_found]");
        browser.awaitText("#answer .strong", "Guaranteed: a value of at least 1,27");
        browser.element("#curves svg");
        browser.element("#nearest table");
        browser.element("#data-1 svg");
        browser.element("#walk canvas");
    }

    @Test
    void aVariableCanBeTheOutcomeAndOneClickLetsItBend(Deployment service) {
        startForm(service, "fertiliser/field.lp", "field");
        choose("#data", "fertiliser/plots.csv");
        browser.click("[data-column=wheat] [value=response]");
        browser.click("#solve");

        browser.click("[data-doubt=nonlinear]");
        browser.awaitText("#answer .strong", "Guaranteed: a value of at least 1,27");
    }

    @Test
    void theColumnsKeepTheirRolesWhenAModelIsAdded(Deployment service) {
        browser.open(service.settings().httpPort(), "?" + UUID.randomUUID() + "#/new");
        choose("#data", "media/weeks.csv");
        browser.click("[data-column=competitor] [value=controls]");
        browser.click("[data-column=week] [value=trend]");
        choose("#model", "media/budget.lp");

        browser.element("[data-column=tv][data-role=decision]");
        assertThat(browser.count("[data-role=controls], [data-role=trend], [data-column=sales][data-role=response]"))
                .isEqualTo(3);
        assertThat(browser.element("#builder").isDisplayed()).isFalse();
    }

    @Test
    void autoListsEachAttemptInTheFormsWords(Deployment service) {
        startForm(service, "purchasing/feed.lp", "feed-auto");
        browser.click("#auto [value=true]");
        choose("#data", "purchasing/prices.csv");
        browser.click("#solve");

        browser.awaitText("#attempts li:nth-child(2)", "Errors: Following the row before");
        browser.awaitText("#answer .strong", "Guaranteed");
    }

    @Test
    void aTokenSignsIn(Deployment shared) throws Exception {
        String token = "a-token-for-this-test";
        try (Deployment guarded = new Deployment()
                .isolated("guarded")
                .with(
                        "KAFKA_BOOTSTRAP_SERVERS",
                        "127.0.0.1:" + shared.settings().brokerPort())
                .with("HEDGEROW_HTTP_TOKEN", token)) {
            guarded.serve();
            guarded.sendAll(Map.of("private", Paper.request("private")));
            browser.open(guarded.settings().httpPort(), "#/jobs/private");

            browser.when("#sign-in-token", WebElement::isDisplayed).sendKeys(token);
            browser.click("#sign-in button[type=submit]");

            browser.awaitText("#answer .strong", "at least 10.7");
            browser.open(shared.settings().httpPort(), "#/");
            assertThat(browser.errors())
                    .isNotEmpty()
                    .allSatisfy(error -> assertThat(error).containsAnyOf("401", "404"));
        }
    }
}
