package dev.hedgerow.fit;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The data of a fit, by columns. With an intercept the first column is all ones. The arrays are shared, and never
 * changed.
 *
 * @param names the estimated variables, in the order of their columns
 */
public record Regression(List<String> names, double[][] columns, double[] outcomes, boolean intercept) {

    /** Puts the intercept's column first where one is wanted, and rejects a table too short to judge the fit by. */
    public static Regression of(List<String> names, List<double[]> columns, double[] outcomes, boolean intercept) {
        List<double[]> all = new ArrayList<>(columns);
        if (intercept) {
            double[] ones = new double[outcomes.length];
            Arrays.fill(ones, 1);
            all.add(0, ones);
        }
        if (outcomes.length <= all.size()) {
            throw new Rejection(
                    ErrorCode.TOO_FEW_OBSERVATIONS,
                    "/observations",
                    "Fitting " + names.size() + (names.size() == 1 ? " cost" : " costs")
                            + (intercept ? " and an intercept" : "") + " takes at least " + (all.size() + 1)
                            + " rows, and the table has " + outcomes.length
                            + ". Add rows, or list costs that you know in observations.known.");
        }
        return new Regression(List.copyOf(names), all.toArray(double[][]::new), outcomes, intercept);
    }

    /** The paper's &nu;. */
    public int rows() {
        return outcomes.length;
    }

    /** The number of coefficients, the intercept included. */
    public int parameters() {
        return columns.length;
    }

    public int degreesOfFreedom() {
        return rows() - parameters();
    }

    /** Drops the intercept from one value for each coefficient. */
    public double[] costsOf(double[] coefficients) {
        return Arrays.copyOfRange(coefficients, intercept ? 1 : 0, coefficients.length);
    }

    /** The outcomes less the fitted values. */
    public double[] residuals(double[] coefficients) {
        double[] residuals = new double[rows()];
        Columns.times(columns, rows(), Vectors.times(-1, coefficients), residuals);
        Vectors.add(residuals, 1, outcomes);
        return residuals;
    }
}
