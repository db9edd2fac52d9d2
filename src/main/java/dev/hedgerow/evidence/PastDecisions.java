package dev.hedgerow.evidence;

import dev.hedgerow.fit.Design;
import dev.hedgerow.fit.Groups;
import dev.hedgerow.fit.Regression;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Observations;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The decisions in a table's rows: what was tried, and so where the fit has been seen to hold. */
public final class PastDecisions {
    /** Rounding moves a sum of shares by no more than this part of it. */
    private static final double ROUNDED_SUM = 0.035;

    private static final int MOST_DECIMALS = 8;

    private final Observations table;
    private final Binding binding;
    private final Map<String, double[]> amounts;
    private final @Nullable Groups groups;

    /** @param amounts the column of each variable that has one, whether its cost is estimated or known */
    PastDecisions(Observations table, Binding binding, Map<String, double[]> amounts, @Nullable Groups groups) {
        this.table = table;
        this.binding = binding;
        this.amounts = amounts;
        this.groups = groups;
    }

    /** The place in the model of each estimated variable. */
    public int[] places() {
        return binding.estimated();
    }

    /** The estimated variables' columns, in the order of their places. */
    public Map<String, double[]> estimated() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        binding.names().forEach(name -> columns.put(name, amounts.get(name)));
        return columns;
    }

    /** One figure from each variable's column. */
    public Map<String, Double> each(ToDoubleFunction<double[]> figure) {
        Map<String, Double> figures = new LinkedHashMap<>();
        amounts.forEach((name, column) -> figures.put(name, figure.applyAsDouble(column)));
        return figures;
    }

    /** A plan for a model of so many variables, with one figure from each estimated variable's column, and zero for the others. */
    public double[] plan(ToDoubleFunction<double[]> figure, int variables) {
        double[] x = new double[variables];
        for (int k = 0; k < places().length; k++) {
            x[places()[k]] = figure.applyAsDouble(
                    Objects.requireNonNull(amounts.get(binding.names().get(k))));
        }
        return x;
    }

    /** The table, in the order of these rows. */
    public Observations table() {
        return table;
    }

    /** The rows' groups; null if the table has none. */
    public @Nullable Groups groups() {
        return groups;
    }

    /** Each variable's latest amount; with groups, the mean of each group's latest. */
    public Map<String, Double> latest() {
        int[] rows = groups == null
                ? null
                : IntStream.range(0, groups.count()).map(groups::lastRow).toArray();
        return each(column -> rows == null ? column[column.length - 1] : Vectors.mean(Vectors.pick(column, rows)));
    }

    /** Whether every row adds up to 1 or to 100, as far as the digits that it is written to can show. */
    boolean areShares() {
        List<double[]> columns = List.copyOf(estimated().values());
        double[] sums = new double[columns.get(0).length];
        double whole = sums.length > 0
                        && columns.stream().mapToDouble(column -> column[0]).sum() > 10
                ? 100
                : 1;
        double worst = 0;
        for (int row = 0; row < sums.length && worst <= ROUNDED_SUM * whole; row++) {
            for (double[] column : columns) {
                sums[row] += column[row];
            }
            worst = Math.max(worst, Math.abs(sums[row] - whole));
        }
        if (columns.size() < 2 || worst > ROUNDED_SUM * whole) {
            return false;
        }
        double digit = 1;
        for (double[] column : columns) {
            for (double value : column) {
                while (digit > Math.pow(10, -MOST_DECIMALS)
                        && Math.abs(value / digit - Math.rint(value / digit)) > 1e-6) {
                    digit /= 10;
                }
            }
        }
        return worst <= 0.501 * digit * columns.size();
    }

    /** Whether some sum of several varying columns is the same in every row. */
    boolean makeConstant(Job job) {
        Map<String, double[]> columns = estimated();
        double[] ones = Regression.ones(columns.values().iterator().next().length);
        return columns.values().stream().allMatch(column -> Vectors.squaresAboutMean(column) > 0)
                && new Design(Regression.of(columns, Map.of(), List.of(), ones, Regression.Intercept.NONE), job)
                                .leastSquares()
                                .residualDeviation()
                        < 1e-10;
    }
}
