package dev.hedgerow.fit;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Text;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The data of a fit, by columns: first the nuisance ones, which are fitted but stay outside the region, and then the
 * region's. The arrays are shared, and never changed.
 *
 * @param labels a name for each column; an intercept's is {@link #FIXED}
 * @param rho the share of each row that was taken off the next
 * @param rare groups of a few rows, each of which alone tells some control's effect
 * @param panel null unless the groups' levels were taken off the columns
 */
public record Regression(
        List<String> labels,
        double[][] columns,
        double[] outcomes,
        int nuisance,
        double rho,
        List<int[]> rare,
        @Nullable Panel panel) {
    public static final String FIXED = "(fixed)";

    /** Where the intercept goes. */
    public enum Intercept {
        NONE,
        NUISANCE,
        IN_REGION
    }

    /** Rejects a table too short to judge the fit by. */
    public static Regression of(
            Map<String, double[]> costs,
            Map<String, double[]> controls,
            List<int[]> rare,
            double[] outcomes,
            Intercept intercept) {
        List<String> labels = new ArrayList<>(controls.keySet());
        List<double[]> all = new ArrayList<>(controls.values());
        labels.addAll(costs.keySet());
        all.addAll(costs.values());
        if (intercept != Intercept.NONE) {
            int place = intercept == Intercept.NUISANCE ? 0 : all.size();
            labels.add(place, FIXED);
            all.add(place, ones(outcomes.length));
        }
        if (outcomes.length <= all.size()) {
            throw new Rejection(
                    ErrorCode.TOO_FEW_OBSERVATIONS,
                    "/observations",
                    "Fitting " + Text.count(costs.size(), "cost")
                            + (controls.isEmpty() ? "" : ", " + Text.count(controls.size(), "effect") + " of controls")
                            + (intercept == Intercept.NONE ? "" : " and an intercept") + " takes at least "
                            + (all.size() + 1) + " rows, and the table has " + outcomes.length
                            + ". Add rows, or list costs that you know in `known`.");
        }
        return new Regression(
                labels,
                all.toArray(double[][]::new),
                outcomes,
                controls.size() + (intercept == Intercept.NUISANCE ? 1 : 0),
                0,
                rare,
                null);
    }

    /** Only these rows of data that has no filter or groups yet. */
    Regression select(int[] rows) {
        return new Regression(
                labels,
                Arrays.stream(columns).map(column -> Vectors.pick(column, rows)).toArray(double[][]::new),
                Vectors.pick(outcomes, rows),
                nuisance,
                0,
                List.of(),
                null);
    }

    /** The same with more nuisance columns. */
    Regression withNuisance(double[][] more) {
        return new Regression(
                Stream.concat(Collections.nCopies(more.length, "").stream(), labels.stream())
                        .toList(),
                Stream.concat(Arrays.stream(more), Arrays.stream(columns)).toArray(double[][]::new),
                outcomes,
                nuisance + more.length,
                0,
                rare,
                null);
    }

    public static double[] ones(int rows) {
        double[] ones = new double[rows];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** The names of the region's columns. */
    public List<String> names() {
        return labels.subList(nuisance, labels.size());
    }

    public boolean intercept() {
        return labels.contains(FIXED);
    }

    /** The paper's &nu;. */
    public int rows() {
        return outcomes.length;
    }

    /** The number of coefficients, the nuisance ones included. */
    public int parameters() {
        return columns.length;
    }

    public int degreesOfFreedom() {
        return rows() - parameters() - absorbed();
    }

    /** How many fixed parts of groups were fitted without a column. The intercept stands for one more. */
    public int absorbed() {
        return panel == null ? 0 : panel.groups().count() - 1;
    }

    /** Keeps the region's part of one value for each coefficient. */
    public double[] costsOf(double[] coefficients) {
        return Arrays.copyOfRange(coefficients, nuisance, coefficients.length);
    }

    /** The outcomes less the fitted values. */
    public double[] residuals(double[] coefficients) {
        double[] residuals = new double[rows()];
        Columns.times(columns, rows(), Vectors.times(-1, coefficients), residuals);
        Vectors.add(residuals, 1, outcomes);
        return residuals;
    }
}
