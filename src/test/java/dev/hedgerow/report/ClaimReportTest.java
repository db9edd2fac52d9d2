package dev.hedgerow.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.format.Records;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Components;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.solve.Claim;
import dev.hedgerow.solve.Result;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results written out here, so that each expected figure follows from the input by mental arithmetic. */
class ClaimReportTest {
    private static final String FIT = "'fit':{'coefficients':{'a':3},'sampleSize':9}";
    private static final String BASELINE = "'baseline':{'amounts':{'a':1},'expected':300,'worst':270}";
    private static final String TRUSTING = "'plugIn':{'expected':30.04,'objective':-11.01,'solution':{'a':5}}";
    private static final String STILL = "'objective':0,'expected':0,'solution':{'a':1}";
    private static final String SURE = "'objective':17.1648,'expected':25.56,'bound':17.1648,'solution':{'a':2}";
    private static final String FAR = "'warnings':[{'code':'extrapolation','message':'Far out. Try `within: hull`.'}]";

    private static Result result(String... fields) {
        String all = String.join(",", fields);
        String status = all.contains("'status'") ? "" : "'status':'optimal',";
        String sense = all.contains("'sense'") ? "" : "'sense':'maximize',";
        return ResultJson.read(
                ("{" + status + sense + all + "}").replace('\'', '"').getBytes(UTF_8));
    }

    private static String json(Method method) {
        return Records.json(Components.values(method));
    }

    private static String text(Result result) {
        return String.join("\n", ResultReport.of(result).lines()).replaceAll(" +", " ");
    }

    private static List<Map<String, Object>> remedies(Result result, String section) {
        return ResultReport.of(result).sections().stream()
                .filter(each -> each.id().equals(section))
                .flatMap(each -> each.blocks().stream())
                .filter(Sentence.class::isInstance)
                .map(block -> ((Sentence) block).remedy())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            maximize | 17.1648  | 25.56  | false | value of at least 17.1,  | more than 17.2
            maximize | -17.1148 | -8.7   | false | value of at least -17.2, | more than -17.1
            minimize | 17.1148  | 8.7    | false | cost of at most 17.2,    | a cost below 17.1
            minimize | -17.1648 | -25.56 | true  | saving of at least 17.1  | more than 17.2
            maximize | 0.0379   | 25.56  | true  | gain of at least 0.037   | more than 0.038
            """)
    void aPromiseIsRoundedTowardsTheWorseAndABoundTowardsTheBetter(
            String sense, double objective, double expected, boolean baseline, String promise, String bound) {
        Claim claim = result(
                        "'sense':'%s','objective':%s,'bound':%2$s,'expected':%s,'solution':{'a':2}"
                                .formatted(sense, objective, expected),
                        baseline ? FIT + "," + BASELINE : FIT)
                .claim();
        assertThat(claim.statement()).startsWith("Guaranteed").contains(promise);
        assertThat(claim.proof()).contains(bound + " (");
    }

    @Test
    void anExactResultKeepsItsDigits() {
        Result exact = result("'objective':17.16489,'solution':{'a':5.666666667}");
        assertThat(text(exact)).contains("Value: 17.1649.", "a 5.6667");
        assertThat(ResultReport.of(exact).badge().label()).isEqualTo("Optimal");
    }

    @Test
    void noPartOfAReportShowsDust() {
        String text = text(result("""
            'objective':120,'expected':120,'bound':120,'gap':3e-16,'solution':{'a':40,'b':-5.6843e-14},
            'coefficients':{'a':3,'b':2.2e-16},'binding':{'cap':{'side':'upper','limit':40,'shadowPrice':-5.6843e-14}},
            'plugIn':{'expected':120,'objective':119.99999999999997,'solution':{'a':40,'b':7e-15}},
            'fit':{'coefficients':{'a':3,'b':2.2e-16},'standardErrors':{'a':4e-17,'b':3e-17},'intercept':1.4e-14,'sampleSize':9,
                   'controls':{'rain':-3e-16},'rSquared':1,'residualSd':2e-15},'method':{'target':'total'},
            'nearest':[{'line':2,'amounts':{'a':40},'distance':1e-16,'outcome':120,'adjusted':5.6843e-14}]"""));
        assertThat(text).contains("cap 40 0", "b 0 0", "at least 120,").doesNotContainPattern("\\de-\\d");
    }

    @Test
    void aWorstCaseIsNotRoundedPastItsLimit() {
        assertThat(text(result("""
            'objective':9,'solution':{'a':2},'estimatedConstraints':{'mix':{'expected':49.26,'lower':{'limit':40.25,'worst':40.26},
            'upper':{'limit':70,'worst':58.21},'method':%s,%s}}""".formatted(json(Method.DEFAULT), FIT))))
                .contains("mix >= 40.25 49.3 40.25", "mix <= 70 49.3 58.3");
    }

    @ParameterizedTest
    @CsvSource({"0", "5.6843e-14", "-5.6843e-14", "2e-7"})
    void noGainLeadsAndOffersTheOptimisticPlan(double gain) {
        Result result =
                result("'objective':%s,'expected':%1$s,'solution':{'a':1}".formatted(gain), FIT, BASELINE, TRUSTING);
        assertThat(result.claim().kind()).isEqualTo(Claim.Kind.GUARANTEE);
        assertThat(List.of(
                        result.claim().label(), ResultReport.of(result).badge().label()))
                .containsOnly("No gain shown");
        assertThat(text(result))
                .startsWith("no gain shown over the baseline")
                .containsSubsequence(
                        "Keep the baseline.", "No gain shown: at 95%", "this plan 0 0", "--outlook optimistic")
                .doesNotContain("Guaranteed", "at least");
        assertThat(remedies(result, "trial")).containsExactly(Map.of("outlook", "optimistic"));
    }

    @Test
    void aTrialIsShownWithItsDownside() {
        Result result = result(STILL, FIT, BASELINE, TRUSTING, "'trial':{'solution':{'a':7},'expected':20,'best':65}");
        assertThat(text(result))
                .containsSubsequence(
                        "the trial -25 20", "What to try next", "expected to be 20, and at best 65", "a 7 1")
                .doesNotContain("--outlook");
    }

    @Test
    void estimatedConstraintsGetNoOptimisticPlan() {
        String row = "'estimatedConstraints':{'mix':{'method':%s,%s}}".formatted(json(Method.DEFAULT), FIT);
        assertThat(text(result(STILL, FIT, BASELINE, row)))
                .contains("No gain shown")
                .doesNotContain("optimistic");
    }

    @Test
    void aLossIsNoGain() {
        assertThat(result("'objective':-4.21,'expected':3,'solution':{'a':2}", FIT, BASELINE)
                        .claim()
                        .statement())
                .startsWith("No gain shown")
                .endsWith("outside the limits, and this plan could be 4.3 worse.");
    }

    @Test
    void doingNothingStillStatesWhatComesAnyway() {
        assertThat(result("'objective':41.27,'expected':50,'solution':{'a':0},'method':{'target':'total'}", FIT)
                        .claim()
                        .statement())
                .isEqualTo(
                        "No gain shown: at 95% confidence, no decision is sure to beat doing nothing. Doing nothing gives a value of at least 41.2.");
    }

    @Test
    void aPartOfTheOutcomeSaysSoInTheStatement() {
        String fit = "'fit':{'coefficients':{'a':3},'intercept':125.44,'sampleSize':9}";
        Claim part = result(SURE, fit).claim();
        assertThat(part.statement()).contains("17.1 from the decisions alone, not counting a fixed part of about 125,");
        assertThat(part.label()).endsWith("without the fixed part");
        assertThat(String.join(" ", part.notes())).contains("expected total is 151.", "`target: total`");
        assertThat(List.of(result(SURE, fit, BASELINE), result(SURE, fit, "'method':{'target':'total'}")))
                .allSatisfy(whole -> assertThat(whole.claim().statement()).doesNotContain("fixed part"));
    }

    @Test
    void driftingErrorsAreNotReportedAsAFitThatExplainsNothing() {
        String fit = "'fit':{'coefficients':{'a':3},'sampleSize':9,'rho':0.8,'residualSd':3,'rSquared':%s}";
        // 3 / sqrt(1 - 0.8^2) = 5
        assertThat(text(result(SURE, fit.formatted(-0.4))))
                .contains(
                        "changes from one row to the next",
                        "correlation of 0.8",
                        "--intercept",
                        "differ by noise of about 5,")
                .doesNotContain("explains");
        assertThat(text(result(SURE, fit.formatted(0.83)))).contains("explains 83%");
    }

    @Test
    void everyPlanHasItsRangeOnOneScaleAndTheUnhedgedFigureIsNoHeadline() {
        Result result = result(SURE, FIT, BASELINE, TRUSTING);
        assertThat(text(result))
                .contains("this plan 17.1 25.6", "trusting the estimate -11.1 30.0", "the baseline 0 0");
        String page = ResultReport.of(result).html();
        // The scale runs from -11.01 at 2% to 30.04 at 98%, which puts 17.1648 at 67.9% and 0 at 27.7%.
        assertThat(page).containsSubsequence("cx='67.9%'", "cx='2.0%'", "cx='98.0%'", "cx='27.7%'");
        assertThat(page.substring(page.indexOf("<dl"), page.indexOf("</dl>")))
                .contains("17.1")
                .doesNotContain("30.0");
    }

    @ParameterizedTest
    @CsvSource({
        "optimal,guarantee,Guaranteed",
        "best_found,guarantee,Guaranteed",
        "cancelled,guarantee,Cancelled",
        "optimal,doubtful,In doubt",
        "best_found,best_case,Best case",
        "optimal,exact,Optimal",
        "running,,Running"
    })
    void theBadgeSaysWhatCanBeReliedOn(String status, String kind, String label) {
        assertThat(Badge.of(status, kind).label()).isEqualTo(label);
    }

    @Test
    void autoIsAdvisedFirstWhereItCouldClearADoubt() {
        Result open = result(SURE, FIT, FAR);
        assertThat(open.claim().remedies())
                .containsExactly(new Claim.Remedy(
                        "extrapolation", "Far out. Try `auto`, or `within: hull`.", Map.of("within", "hull")));
        assertThat(remedies(open, "doubts")).containsExactly(Map.of("auto", true), Map.of("within", "hull"));
        assertThat(List.of(
                        result(SURE, FIT, FAR, "'method':{'within':'range'}"),
                        result(SURE, FIT, FAR, "'method':{'auto':true}"),
                        result(SURE, FIT, "'warnings':[{'code':'shared_times','message':'Name the groups.'}]")))
                .allSatisfy(closed ->
                        assertThat(text(closed)).contains("Why it is in doubt").doesNotContain("--auto"));
    }

    @Test
    void aConstraintsOwnSettingsDecideWhetherAutoCouldHelp() {
        Method own = Method.builder().region(RegionKind.JACKKNIFE).build();
        String row = "'estimatedConstraints':{'mix':{'method':%s,%s}}".formatted(json(own), FIT);
        String uneven = "'warnings':[{'code':'heteroscedastic','message':'Uneven.'%s}]";
        assertThat(text(result(SURE, FIT, row, uneven.formatted(",'constraint':'mix'"))))
                .doesNotContain("--auto");
        assertThat(text(result(SURE, FIT, row, uneven.formatted("")))).contains("Uneven. Try --auto.");
    }

    @Test
    void choicesFollowTheClaimAndLittleChoiceStandsBesideThePlan() {
        assertThat(text(result(SURE, FIT, """
            'method':{'auto':true},'warnings':[{'code':'little_choice','message':'One plan is left.'}],
            'chosen':[{'field':'intercept','value':true,'why':'It has a level.'},
                      {'field':'estimatedConstraints.a.b.shape','value':'smooth','why':'It bends.'}]""")))
                .containsSubsequence(
                        "What to do",
                        "One plan is left.",
                        "Guaranteed:",
                        "What that rests on",
                        "Auto chose --intercept. It has a level.",
                        "Constraint \"a.b\": Auto chose --shape smooth. It bends.",
                        "Values per unit",
                        "Method: auto, least squares")
                .containsOnlyOnce("One plan is left.");
    }
}
