package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The dashboard for a planner who has a table and no model file. All tables are synthetic. */
@ExtendWith(SharedService.class)
class TableAloneIT extends InBrowser {

    private final int port;
    private final Api api;

    TableAloneIT(Deployment service) {
        port = service.settings().httpPort();
        api = new Api(port);
    }

    /** At a worth of 2 and costs of 1 and 2, the best amounts are 36 and 16, which a budget of 100 allows. */
    private static String weeks() {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("Week,TV spend,E-mail,Visits,Rain,Units sold\n");
        for (int week = 0; week < 80; week++) {
            double tv = 80 * random.nextDouble();
            double mail = 40 * random.nextDouble();
            double rain = 10 * random.nextDouble();
            double sold = 50 + 6 * Math.sqrt(tv) + 8 * Math.sqrt(mail) - rain + random.nextGaussian();
            LocalDate day = LocalDate.of(2024, 1, 1).plusWeeks(week);
            table.append(String.format(
                    Locale.ROOT, "%s,%.1f,%.1f,%d,%.1f,%.1f\n", day, tv, mail, random.nextInt(900), rain, sold));
        }
        return table.toString();
    }

    /** A straight line in every column but the last, which is the outcome. */
    private static String table(List<String> headings) {
        Random random = new Random(2);
        StringBuilder table = new StringBuilder(headings.stream().collect(Collectors.joining("\",\"", "\"", "\"\n")));
        for (int row = 0; row < 60; row++) {
            int[] amounts = random.ints(headings.size() - 1, 0, 50).toArray();
            IntStream.of(amounts).forEach(amount -> table.append(amount).append(','));
            table.append(3 * IntStream.of(amounts).sum() + random.nextInt(9)).append('\n');
        }
        return table.toString();
    }

    private void start(Path file, String table) throws IOException {
        browser.open(port, "?" + UUID.randomUUID() + "#/new");
        browser.downloadTo(Objects.requireNonNull(file.getParent()));
        browser.element("#data").sendKeys(Files.writeString(file, table).toString());
    }

    private static void mark(int column, String role) {
        browser.click("#column-" + column + " [value=" + role + "]");
    }

    private static Path download(Path expected) {
        browser.click("#download-lp");
        await().atMost(Product.PATIENCE).until(() -> Files.exists(expected));
        return expected;
    }

    private static JsonNode solve(Path model, Path table, String... flags) throws Exception {
        List<String> arguments =
                new ArrayList<>(List.of("solve", "--json", "--model", model.toString(), "--data", table.toString()));
        arguments.addAll(List.of(flags));
        try (Product command = Product.start(Map.of(), arguments.toArray(String[]::new))) {
            command.awaitExit();
            assertThat(command.out()).as(command.err()).startsWith("{");
            return Paper.json(command.out().getBytes(StandardCharsets.UTF_8));
        }
    }

    @Test
    void aTableAloneGivesAPlanWithItsCurvesAndAModelThatTheCommandSolvesAlike(@TempDir Path folder) throws Exception {
        start(folder.resolve("campaign.csv"), weeks());
        browser.click("#solve");
        browser.awaitText("#columns-error", "one as the outcome");
        mark(1, "decision");
        mark(2, "decision");
        mark(4, "controls");
        mark(5, "response");
        assertThat(browser.element("#columns-error").getText()).isEmpty();
        browser.awaitText("#renamed", "TV_spend");
        browser.awaitText("[data-amount='TV spend']", "So far");
        browser.element("#budget").sendKeys("100");
        browser.element("#worth").sendKeys("2");
        browser.element("[data-amount='E-mail'] [name=cost]").sendKeys("2");
        browser.element("[data-amount='TV spend'] [name=upper]").sendKeys("25");
        Path model = download(folder.resolve("campaign.lp"));
        browser.click("#solve");

        browser.awaitText("#answer .strong", "Guaranteed");
        browser.awaitText("h1", "campaign");
        browser.element("#data-1 svg");
        assertThat(browser.count("#curves svg")).isEqualTo(2);
        JsonNode result = api.result("campaign");
        assertThat(result.at("/solution/TV_spend").asDouble()).isCloseTo(25, within(1e-6));
        assertThat(result.at("/solution/E\uff0dmail").asDouble()).isBetween(10.0, 24.0);
        assertThat(result.path("chosen").findValuesAsText("field")).contains("shape");
        assertThat(result.path("warnings").findValuesAsText("code")).doesNotContain("unused_column");

        assertThat(Files.readString(model)).contains("--response Units_sold --controls Rain --time Week --auto");
        JsonNode alike = solve(
                model,
                folder.resolve("campaign.csv"),
                "--response",
                "Units_sold",
                "--controls",
                "Rain",
                "--time",
                "Week",
                "--auto");
        assertThat(alike.path("objective").asDouble())
                .isCloseTo(result.path("objective").asDouble(), within(1e-6));
    }

    @Test
    void aChosenSettingStandsAtItsDefaultUntilARerunGivesItBack(@TempDir Path folder) throws Exception {
        start(folder.resolve("straight.csv"), weeks());
        mark(1, "decision");
        mark(2, "decision");
        mark(5, "response");
        browser.element("#budget").sendKeys("60");
        browser.click("#more summary");
        browser.click("#shape [value=linear]");
        browser.click("#solve");

        browser.click("#rerun summary");
        browser.element("#confidence").sendKeys("90", Keys.ENTER);
        String lower = "straight \u00b7 Confidence: 90%";
        browser.awaitText("h1", lower);
        JsonNode rerun = api.result(lower);
        assertThat(rerun.at("/method/shape").asText()).isEqualTo("linear");
        assertThat(rerun.path("chosen").findValuesAsText("field"))
                .contains("target")
                .doesNotContain("shape");

        browser.click("#rerun summary");
        browser.click("#shape [value=automatic]");
        browser.click("#run-again");
        browser.awaitText("h1", lower + " \u00b7 Shape: Automatic");
        browser.element("#curves svg");
        browser.open(port, "#/");
        browser.awaitText("#jobs tr[data-id$='Shape: Automatic']", "automatic: smooth");
    }

    @Test
    void headingsThatAreNoLpNamesAllFitOnThePageAndAreReadByTheCommand(@TempDir Path folder) throws Exception {
        List<String> headings = List.of(
                "3D print",
                "Caf\u00e9 cr\u00e8me (k\u20ac)",
                "[web] a+b",
                "(old)",
                "a) radio",
                "End",
                "bounds",
                "inf",
                "st",
                "TV \u2013 local: 24/7",
                "m\u00b2 <= x*y;",
                "2024 sales");
        start(folder.resolve("odd.csv"), table(headings));
        IntStream.range(0, headings.size())
                .forEach(column -> mark(column, column + 1 < headings.size() ? "decision" : "response"));
        browser.element("#budget").sendKeys("100");
        assertThat(browser.overflows("#preview select, #builder input")).isFalse();

        JsonNode result = solve(download(folder.resolve("odd.lp")), folder.resolve("odd.csv"));

        assertThat(result.at("/fit/coefficients").properties())
                .allSatisfy(slope -> assertThat(slope.getValue().asDouble()).isCloseTo(3, within(0.3)))
                .extracting(slope -> plain(slope.getKey()))
                .containsExactlyElementsOf(headings.stream()
                        .limit(headings.size() - 1L)
                        .map(TableAloneIT::plain)
                        .toList());
        assertThat(result.path("warnings").findValuesAsText("message"))
                .noneMatch(message -> message.matches("(?i).*(keyword|name).*"));
    }

    private static String plain(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).replace('_', ' ');
    }

    @Test
    void aDecisionThatAModelWouldMistakeForAnotherColumnIsRefused(@TempDir Path folder) throws IOException {
        start(folder.resolve("twins.csv"), table(List.of("TV spend", "TV_spend", "sales")));
        mark(0, "decision");
        mark(2, "response");
        browser.click("#solve");

        assertThat(browser.when("#data-error", error -> !error.getText().isEmpty())
                        .getText())
                .contains("TV spend", "cannot be told from another column");
    }
}
