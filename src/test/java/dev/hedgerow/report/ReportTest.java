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
    void aSmoothResultShowsItsNearestRowsAndItsCurves() {
        Report report = ResultReport.of(ResultJson.read("""
            {"id":"a","status":"best_found","sense":"maximize","objective":4,"solution":{"<n>":2},"method":{"shape":"smooth"},
             "baseline":{"amounts":{"<n>":1},"expected":9,"worst":8},
             "fit":{"coefficients":{"<n>":3},"sampleSize":9,"response":"crop"},
             "curves":{"<n>":{"amounts":[0,2,5],"expected":[11,27,31],"worst":[7,24,22],"past":[0,1,5]}},
             "nearest":[{"line":7,"label":"May","amounts":{"<n>":1},"distance":0.2,"outcome":19,"adjusted":21}]}""".getBytes(UTF_8)));

        assertThat(String.join("\n", report.lines()).replaceAll(" +", " "))
                .contains("line <n> crop adjusted distance", "7 (May) 1 19 21 0.2", "<n> 0 11 2 27 5 31")
                .contains("smooth curve", "not proved best", "simulated");
        assertThat(report.html())
                .contains("class='band'", "class='rug'", ">plan<", ">baseline<")
                .doesNotContain("<n>");
    }

    @Test
    void aPricedOutcomeKeepsItsOwnUnits() {
        Report report = ResultReport.of(ResultJson.read("""
            {"id":"a","status":"optimal","sense":"maximize","objective":4,"solution":{"crop":8,"n":2},"method":{"target":"total"},
             "fit":{"coefficients":{"n":3},"standardErrors":{"n":1},"intercept":2,"residualSd":5,"sampleSize":9,"response":"crop"},
             "region":{"shape":"ellipsoid","variables":["n"],"center":[777],"radius":2},"coefficients":{"n":555}}""".getBytes(UTF_8)));

        assertThat(String.join("\n", report.lines()))
                .contains("one period's \"crop\" can differ by noise of about 5", "2 of \"crop\" comes whatever")
                .doesNotContain("555", "775", "779");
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
