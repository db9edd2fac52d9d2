package dev.hedgerow.report;

import static dev.hedgerow.report.Sentence.Emphasis.MUTED;

import dev.hedgerow.job.Precision;
import dev.hedgerow.report.Plots.LinePlot;
import dev.hedgerow.report.Plots.Point;
import dev.hedgerow.report.Plots.Reference;
import dev.hedgerow.report.Plots.Series;
import dev.hedgerow.report.Plots.Span;
import dev.hedgerow.solve.ClaimFigures;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Describes a smooth row along each of its amounts.
 *
 * @param outcome the name of what the curves measure
 * @param planned the plan's amounts as the report shows them
 * @param baseline empty if there is none
 * @param optimistic whether the band reaches to the best case, and not to the worst
 */
record CurveReport(
        String outcome,
        Map<String, Double> plan,
        Map<String, String> planned,
        Map<String, Double> baseline,
        boolean optimistic) {
    List<Section.Block> blocks(Map<String, Result.Curve> curves) {
        List<Plots.Plot> plots = new ArrayList<>();
        curves.forEach((name, curve) -> plots.add(plot(name, curve)));
        List<Map.Entry<String, Result.Curve>> rows = List.copyOf(curves.entrySet());
        Function<Map.Entry<String, Result.Curve>, Precision> tried =
                row -> Amounts.readable(row.getValue().amounts());
        Precision outcomes = precision(curves.values());
        ReportTable ends = new TableOf<>(rows, row -> 0, "variable", Map.Entry::getKey)
                .number("least tried", "", row -> row.getValue().amounts().get(0), tried)
                .number("gives", "", row -> row.getValue().expected().get(0), row -> outcomes)
                .optional("planned", "", row -> planned.get(row.getKey()))
                .number("gives", "", row -> atPlan(row.getKey(), row.getValue()), row -> outcomes)
                .number("most tried", "", row -> last(row.getValue().amounts()), tried)
                .number("gives", "", row -> last(row.getValue().expected()), row -> outcomes)
                .build();
        return List.of(
                new Plots(plots), ends, MUTED.of("One amount changes at a time, and the others stay as planned."));
    }

    /** That of the place where the outcome is best known. */
    private static Precision precision(Collection<Result.Curve> curves) {
        double narrowest = curves.stream()
                .flatMapToDouble(curve -> IntStream.range(0, curve.amounts().size())
                        .mapToDouble(k ->
                                Math.abs(curve.expected().get(k) - curve.worst().get(k))))
                .min()
                .orElse(0);
        double size = Amounts.largest(
                curves.stream().flatMap(curve -> curve.expected().stream()).toList());
        return Precision.ofError(narrowest / ClaimFigures.USUAL_RADIUS, size);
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
