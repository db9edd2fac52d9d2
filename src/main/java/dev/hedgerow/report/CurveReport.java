package dev.hedgerow.report;

import static dev.hedgerow.report.Sentence.Emphasis.MUTED;

import dev.hedgerow.report.Plots.LinePlot;
import dev.hedgerow.report.Plots.Point;
import dev.hedgerow.report.Plots.Reference;
import dev.hedgerow.report.Plots.Series;
import dev.hedgerow.report.Plots.Span;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Describes a smooth row along each of its amounts.
 *
 * @param outcome the name of what the curves measure
 * @param baseline empty if there is none
 * @param optimistic whether the band reaches to the best case, and not to the worst
 */
record CurveReport(String outcome, Map<String, Double> plan, Map<String, Double> baseline, boolean optimistic) {
    List<Section.Block> blocks(Map<String, Result.Curve> curves) {
        List<Plots.Plot> plots = new ArrayList<>();
        curves.forEach((name, curve) -> plots.add(plot(name, curve)));
        List<Map.Entry<String, Result.Curve>> rows = List.copyOf(curves.entrySet());
        ReportTable ends = new TableOf<>(rows, row -> 0, "variable", Map.Entry::getKey)
                .number("least tried", "", row -> row.getValue().amounts().get(0))
                .number("gives", "", row -> row.getValue().expected().get(0))
                .number("planned", "", row -> plan.get(row.getKey()))
                .number("gives", "", row -> atPlan(row.getKey(), row.getValue()))
                .number("most tried", "", row -> last(row.getValue().amounts()))
                .number("gives", "", row -> last(row.getValue().expected()))
                .build();
        return List.of(
                new Plots(plots), ends, MUTED.of("One amount changes at a time, and the others stay as planned."));
    }

    private LinePlot plot(String name, Result.Curve curve) {
        List<Reference> marks = new ArrayList<>(List.of(new Reference("plan", plan.getOrDefault(name, Double.NaN))));
        if (baseline.containsKey(name)) {
            marks.add(new Reference("baseline", baseline.get(name)));
        }
        List<Span> band = IntStream.range(0, curve.amounts().size())
                .mapToObj(k -> new Span(
                        curve.amounts().get(k),
                        curve.worst().get(k),
                        curve.expected().get(k)))
                .toList();
        List<Series> lines = List.of(
                line("expected", curve.amounts(), curve.expected()),
                line(optimistic ? "best case" : "worst case", curve.amounts(), curve.worst()));
        return new LinePlot(name + " (ticks mark past rows)", outcome, lines, band, marks, curve.past());
    }

    private static Series line(String name, List<Double> amounts, List<Double> values) {
        List<Point> points = IntStream.range(0, amounts.size())
                .mapToObj(k -> new Point("", amounts.get(k), values.get(k)))
                .toList();
        return new Series(name, true, false, points);
    }

    /** The planned amount is one of the curve's own. */
    private @Nullable Double atPlan(String name, Result.Curve curve) {
        int place = curve.amounts().indexOf(plan.getOrDefault(name, Double.NaN) + 0.0);
        return place < 0 ? null : curve.expected().get(place);
    }

    private static double last(List<Double> values) {
        return values.get(values.size() - 1);
    }
}
