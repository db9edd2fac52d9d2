package dev.hedgerow.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.format.Records;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.solve.Result;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportTest {
    private static final Result DOUBTED = ResultJson.read("""
        {"id":"`seed`","status":"optimal","sense":"minimize","objective":-4,"solution":{"`seed`":2},
         "baseline":{"amounts":{"`seed`":1},"expected":9,"worst":10},
         "fit":{"coefficients":{"`seed`":3},"sampleSize":9},"method":{"errors":"ar1","within":"range","radius":"tight"},
         "warnings":[{"code":"extrapolation","message":"Far out."},{"code":"other","message":"Try `region: jackknife`."}]}""".getBytes(UTF_8));

    @Test
    void aDoubtIsNotRepeatedAsAWarningAndTheMethodIsWhole() {
        assertThat(String.join("\n", ResultReport.of(DOUBTED).lines()))
                .containsSubsequence(
                        "in doubt", "What to do", "saving of at least 4", "Why it is in doubt", "Warnings", "per unit")
                .contains("AR(1) errors, within the range, tight radius")
                .containsOnlyOnce("(extrapolation)");
    }

    @Test
    void eachFrontEndWordsSettingsItsOwnWayAndLeavesNamesAlone() {
        Report report = ResultReport.of(DOUBTED);
        String json = new String(ResultJson.write(DOUBTED, Advice.FLAGS::word), UTF_8);
        assertThat(List.of(report.html(), String.join("\n", report.lines()), json))
                .allSatisfy(text -> assertThat(text)
                        .contains("Try --region jackknife.", "`seed`")
                        .doesNotContain("--seed"));
        assertThat(Records.json(report.json()))
                .contains("Region: Jackknife", "`seed`")
                .doesNotContain("--region");
        assertThat(new String(ResultJson.write(DOUBTED), UTF_8)).contains("Try `region: jackknife`.");
        assertThat(report.facts()).containsEntry("Objective", "4");
    }

    @Test
    void everyEstimatorAndRegionHasAName() {
        assertThat(Stream.<Enum<?>>concat(Stream.of(Estimator.values()), Stream.of(RegionKind.values())))
                .allSatisfy(choice ->
                        assertThat(MethodSummary.of(List.of(Words.of(choice)))).isNotEmpty());
    }

    @Test
    void smallPlotsHaveALineABandMarksAndARug() {
        List<Plots.Point> points =
                List.of(new Plots.Point("", 0, 1), new Plots.Point("", 5, Double.NaN), new Plots.Point("", 9, 4));
        Plots.Plot plot = new Plots.LinePlot(
                "<b>",
                "yield",
                List.of(new Plots.Series("expected", true, false, points)),
                List.of(new Plots.Span(0, 0, 2), new Plots.Span(9, 3, 5)),
                List.of(new Plots.Reference("plan", 6), new Plots.Reference("baseline", 2)),
                List.of(1.0, 1.0, 8.0));
        assertThat(new Plots(List.of(plot, plot)).html())
                .contains("plots small", "class='band'", "class='rug'", ">plan<", ">baseline<", "&lt;b&gt;")
                .doesNotContain("NaN", "<b>", "<circle");
    }
}
