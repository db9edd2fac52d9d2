package dev.hedgerow.service.http;

import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.format.Records;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Precision;
import dev.hedgerow.method.Method;
import dev.hedgerow.report.Plots;
import dev.hedgerow.report.Report;
import dev.hedgerow.report.ReportTable;
import dev.hedgerow.report.Section;
import dev.hedgerow.report.Sentence;
import dev.hedgerow.report.TableOf;
import dev.hedgerow.report.Tone;
import dev.hedgerow.solve.EstimatedConstraint;
import dev.hedgerow.solve.FittedRow;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** The data behind a job, thinned so that a million rows weigh no more than a thousand. */
final class DataView {
    private static final int STRETCHES = 300;
    private static final double SECONDS = 30;
    private static final int MOST_SECTIONS = 8;

    /** An amount is highlighted if it lies outside its past range by more than this share of the range. */
    private static final double FAR = 0.1;

    private static final Sentence HINT = Sentence.Emphasis.MUTED.of(
            "A curve about the line means that the model misses one. Runs on one side, in row order, mean a trend, a season or a missing driver. A long table is thinned.");

    private DataView() {}

    /** For each table of past decisions: the range of each amount, and rows as [number, fitted value, outcome]. */
    static byte[] json(Request request, @Nullable Result result) {
        Map<String, Double> plan = result == null ? Map.of() : Objects.requireNonNullElse(result.solution(), Map.of());
        List<Section> sections = new ArrayList<>();
        Job job = new Job();
        job.start(SECONDS);
        List<Map<String, Object>> tables = new ArrayList<>();
        for (FittedRow row : FittedRow.allOf(result == null ? request : asSolved(request, result), job)) {
            RowFit.Regressed fit = row.fit().regressed();
            if (fit != null) {
                Map<String, double[]> ranges = new LinkedHashMap<>();
                fit.past()
                        .estimated()
                        .forEach((name, column) ->
                                ranges.put(name, new double[] {StatUtils.min(column), StatUtils.max(column)}));
                List<double[]> points = points(fit.outcomes(), fit.residuals().get());
                Map<String, Object> table = new LinkedHashMap<>(Map.of("ranges", ranges, "points", points));
                table.putAll(Map.of("response", fit.response(), "rows", fit.outcomes().length));
                Optional.ofNullable(row.constraint())
                        .ifPresent(constraint -> table.put("constraint", constraint.name()));
                tables.add(table);
                String title = "The data"
                        + (row.constraint() == null
                                ? ""
                                : " for " + row.constraint().name());
                if (sections.size() < MOST_SECTIONS) {
                    sections.add(section("data-" + tables.size(), title, plots(fit.response(), points), ranges, plan));
                }
            }
        }
        Map<String, ?> json = Map.of("tables", tables, "report", new Report("The data", sections).json());
        return Records.json(json).getBytes(StandardCharsets.UTF_8);
    }

    /** The fit to draw is the one that the answer rests on, and with {@code auto} only the result has its settings. */
    private static Request asSolved(Request request, Result result) {
        Method used = result.method();
        if (!request.method().auto() || used == null) {
            return request;
        }
        Request solved = request.withMethod(used.toBuilder().auto(false).build());
        Map<String, Result.ConstraintSummary> summaries =
                Objects.requireNonNullElse(result.estimatedConstraints(), Map.of());
        for (Map.Entry<String, EstimatedConstraint> each :
                request.estimatedConstraints().entrySet()) {
            Result.ConstraintSummary summary = summaries.get(each.getKey());
            if (summary != null) {
                solved = solved.withEstimatedConstraint(
                        each.getKey(), new EstimatedConstraint(each.getValue().evidence(), summary.method()));
            }
        }
        return solved;
    }

    private static Section section(
            String id, String title, Plots plots, Map<String, double[]> ranges, Map<String, Double> plan) {
        List<Tried> amounts = new ArrayList<>();
        ranges.forEach((name, ends) -> amounts.add(new Tried(name, plan.getOrDefault(name, 0.0), ends[0], ends[1])));
        var table = new TableOf<>(amounts, Tried::beyond, "variable", Tried::name)
                .number("planned", "dot", each -> plan.containsKey(each.name()) ? each.rounded(each.planned()) : null)
                .number("tried from", "", each -> each.rounded(each.least()))
                .number("to", "", each -> each.rounded(each.most()))
                .marks(each -> plan.isEmpty() ? List.of() : each.marks());
        boolean far = !plan.isEmpty() && amounts.stream().anyMatch(each -> each.beyond() > FAR);
        return new Section(id, title, far ? Tone.CAUTION : Tone.NEUTRAL, List.of(plots, HINT, table.build()));
    }

    private record Tried(String name, double planned, double least, double most) {
        /** To four digits of the range's width, so that its two ends stay apart. */
        double rounded(double amount) {
            return Precision.beside(most).leading(most - least, 4).withUnits().round(amount, 0);
        }

        double scaled() {
            return (planned - least) / (most > least ? most - least : 1);
        }

        double beyond() {
            return Math.max(0, Math.max(-scaled(), scaled() - 1));
        }

        List<ReportTable.Mark> marks() {
            return List.of(new ReportTable.Mark("range", 0, 1), new ReportTable.Mark("dot", scaled(), scaled()));
        }
    }

    private static Plots plots(String response, List<double[]> rows) {
        var outcomes = rows.stream().map(row -> new Plots.Point("", row[1], row[2]));
        var errors = rows.stream().map(row -> new Plots.Point("", row[0], row[2] - row[1]));
        return new Plots(List.of(
                plot("fitted", response, outcomes.toList(), 1), plot("row", "outcome less fit", errors.toList(), 0)));
    }

    /** @param slope of the line through the origin that the points should follow */
    private static Plots.Plot plot(String across, String up, List<Plots.Point> points, double slope) {
        var line = points.stream().map(point -> new Plots.Point("", point.across(), slope * point.across()));
        Plots.Series fit = new Plots.Series("the fit", true, false, line.toList());
        return new Plots.LinePlot(across, up, List.of(new Plots.Series("rows", false, true, points), fit));
    }

    /** Each stretch of rows keeps its first, which is typical, and its two extremes, so that no outlier is lost. */
    private static List<double[]> points(double[] outcomes, double[] residuals) {
        int stretch = outcomes.length <= 3 * STRETCHES ? 1 : (outcomes.length + STRETCHES - 1) / STRETCHES;
        List<double[]> points = new ArrayList<>();
        for (int from = 0; from < outcomes.length; from += stretch) {
            int lowest = from;
            int highest = from;
            for (int row = from; row < Math.min(outcomes.length, from + stretch); row++) {
                lowest = residuals[row] < residuals[lowest] ? row : lowest;
                highest = residuals[row] > residuals[highest] ? row : highest;
            }
            IntStream.of(from, lowest, highest)
                    .distinct()
                    .sorted()
                    .forEach(row -> points.add(new double[] {row + 1, outcomes[row] - residuals[row], outcomes[row]}));
        }
        return points;
    }
}
