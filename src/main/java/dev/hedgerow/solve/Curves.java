package dev.hedgerow.solve;

import dev.hedgerow.evidence.EstimatedRow;
import dev.hedgerow.evidence.PastDecisions;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.evidence.SmoothRow;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A smooth row along each of its amounts, with the others held at the plan. */
final class Curves {
    private static final int POINTS = 33;

    /** Past amounts that stand for all the rows. */
    private static final int MOST_PAST = 100;

    private Curves() {}

    /**
     * @param known what the row's other terms add
     * @param worstSide 1 if a higher outcome is worse, and -1 if a lower one is
     * @return null for a row that does not bend
     */
    static @Nullable Map<String, Result.Curve> of(RowFit fit, double[] x, double known, int worstSide) {
        SmoothRow row = fit.curve();
        PastDecisions past = fit.past();
        if (row == null || past == null) {
            return null;
        }
        Map<String, Result.Curve> curves = new LinkedHashMap<>();
        past.estimated().forEach((name, column) -> {
            int place = past.places()[curves.size()];
            double[] sorted = column.clone();
            Arrays.sort(sorted);
            double least = sorted[0];
            double most = sorted[sorted.length - 1];
            List<Double> amounts = DoubleStream.concat(
                            IntStream.range(0, POINTS)
                                    .mapToDouble(
                                            k -> k == POINTS - 1 ? most : least + (most - least) * k / (POINTS - 1)),
                            DoubleStream.of(x[place]))
                    .map(amount -> amount + 0.0)
                    .sorted()
                    .distinct()
                    .boxed()
                    .toList();
            double[] plan = x.clone();
            List<EstimatedRow.Value> values = amounts.stream()
                    .map(amount -> {
                        plan[place] = amount;
                        return row.at(plan);
                    })
                    .toList();
            int count = Math.min(MOST_PAST, sorted.length);
            curves.put(
                    name,
                    new Result.Curve(
                            amounts,
                            values.stream()
                                    .map(value -> known + value.expected())
                                    .toList(),
                            values.stream()
                                    .map(value -> known + value.extreme(worstSide))
                                    .toList(),
                            IntStream.range(0, count)
                                    .mapToObj(k -> sorted[(int) (k * (sorted.length - 1L) / (count - 1))])
                                    .distinct()
                                    .toList()));
        });
        return Collections.unmodifiableMap(curves);
    }
}
