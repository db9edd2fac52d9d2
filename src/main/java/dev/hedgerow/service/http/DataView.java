package dev.hedgerow.service.http;

import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.format.Records;
import dev.hedgerow.job.Job;
import dev.hedgerow.solve.FittedRow;
import dev.hedgerow.solve.Request;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The data behind a job, thinned so that a million rows weigh no more than a thousand. */
final class DataView {
    private static final int STRETCHES = 300;
    private static final double SECONDS = 30;

    private DataView() {}

    /** For each table of past decisions: the range of each amount, and rows as [number, fitted value, outcome]. */
    static byte[] json(Request request) {
        Job job = new Job();
        job.start(SECONDS);
        List<Map<String, Object>> tables = new ArrayList<>();
        for (FittedRow row : FittedRow.allOf(request, job)) {
            RowFit.Regressed fit = row.fit().regressed();
            if (fit != null) {
                Map<String, double[]> ranges = new LinkedHashMap<>();
                fit.past()
                        .estimated()
                        .forEach((name, column) ->
                                ranges.put(name, new double[] {StatUtils.min(column), StatUtils.max(column)}));
                Map<String, Object> table = new LinkedHashMap<>(Map.of(
                        "response",
                        fit.response(),
                        "rows",
                        fit.outcomes().length,
                        "ranges",
                        ranges,
                        "points",
                        points(fit.outcomes(), fit.residuals().get())));
                Optional.ofNullable(row.constraint())
                        .ifPresent(constraint -> table.put("constraint", constraint.name()));
                tables.add(table);
            }
        }
        return Records.json(Map.of("tables", tables)).getBytes(StandardCharsets.UTF_8);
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
