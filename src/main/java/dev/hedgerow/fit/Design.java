package dev.hedgerow.fit;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.TallQr;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A regression of full rank with its factorisation X = QR, which every estimator and region builds on. */
public final class Design {
    /** A column that the others give to this precision cannot be told from them. NIST's Filip set is at 1e-9. */
    private static final double COLLINEAR = 1e-12;
    /** A column takes part in a collinearity if its share is above this. */
    private static final double INVOLVED = 1e-6;
    /** Residuals this small beside the terms that make them are rounding. */
    private static final double PERFECT = 4e-15;

    /** The same for a single residual, beside the terms of a typical row. */
    private static final double ROUNDING = 1e-13;

    private final Regression data;
    /** R of [X y]: its last column holds Q'y and the length of the least-squares residuals. */
    private final double[][] r;

    private final double[] lengths;
    private final double[][] inverse;
    private @Nullable Whitened whitened;

    /** Factors the data, and rejects collinear columns by name. */
    public Design(Regression data, Job job) {
        int size = data.parameters();
        double[][] augmented = Arrays.copyOf(data.columns(), size + 1);
        augmented[size] = data.outcomes();
        this.data = data;
        this.r = TallQr.of(augmented, job);
        this.lengths = new double[size];
        for (int k = 0; k < size; k++) {
            job.checkpoint();
            double[] above = Triangular.above(r, k);
            lengths[k] = Math.sqrt(Vectors.dot(above, above) + r[k][k] * r[k][k]);
            requireIndependent(k, Triangular.solve(r, above));
        }
        this.inverse = Triangular.inverse(r, size, job);
    }

    public Regression data() {
        return data;
    }

    /** The least-squares fit: it minimises &Sigma; residual&sup2;. */
    public Fit leastSquares() {
        int size = data.parameters();
        double[] coefficients = Triangular.solve(r, Triangular.above(r, size));
        double magnitude = Vectors.dotOfSizes(coefficients, lengths);
        double length = Math.abs(r[size][size]);
        return new Fit(this, coefficients, length <= PERFECT * magnitude ? 0 : length * length);
    }

    /**
     * The rows of an L with LL' the costs' block of (X'X)<sup>-1</sup>. The nuisance columns come first in X and R is
     * triangular, so that block of R<sup>-1</sup> is such an L.
     */
    public double[][] costFactor() {
        return Arrays.stream(inverse, data.nuisance(), inverse.length)
                .map(data::costsOf)
                .toArray(double[][]::new);
    }

    /** The coordinates Q'v of the nearest thing to v that the columns make; their length is that thing's length. */
    public double[] coordinates(double[] v) {
        return Triangular.solveTransposed(r, Columns.transposedTimes(data.columns(), data.rows(), v));
    }

    /** The same for several vectors, in one pass over the table. */
    double[][] coordinates(double[][] vectors) {
        double[][] products = Columns.transposedTimes(data.columns(), data.rows(), vectors);
        Arrays.setAll(products, k -> Triangular.solveTransposed(r, products[k]));
        return products;
    }

    /** A column's squared length; about its mean if there is an intercept. */
    double variation(int column) {
        if (!data.intercept()) {
            return lengths[column] * lengths[column];
        }
        return Vectors.squaresAbout(Vectors.mean(data.columns()[column]), data.columns()[column]);
    }

    /** A row of [X y] in the coordinates that make that table's columns orthonormal. */
    double[] orthonormal(double[] row) {
        return Triangular.solveTransposed(r, row);
    }

    /** Worked out at the first call, which must come from the solving thread. */
    public Whitened whitened(Job job) {
        if (whitened == null) {
            whitened = Whitened.of(data.columns(), r, job);
        }
        return whitened;
    }

    /** What a shift in whitened coordinates adds to the coefficients. */
    public double[] coefficientShift(double[] shift) {
        return Triangular.solve(r, shift);
    }

    /** The variables whose costs a shift in whitened coordinates moves. */
    public List<String> namesAlong(double[] shift) {
        double[] moves = coefficientShift(shift);
        Arrays.setAll(moves, j -> Math.abs(moves[j]) * lengths[j]);
        double[] costMoves = data.costsOf(moves);
        double largest = Arrays.stream(costMoves).max().orElseThrow();
        return IntStream.range(0, costMoves.length)
                .filter(k -> costMoves[k] > INVOLVED * largest)
                .mapToObj(data.names()::get)
                .toList();
    }

    /** The residuals, with zero for each that is only the rounding of the terms that make it. */
    double[] residualsBeyondRounding(double[] coefficients) {
        double[] residuals = data.residuals(coefficients);
        double rounding = ROUNDING * Vectors.dotOfSizes(coefficients, lengths) / Math.sqrt(data.rows());
        for (int i = 0; i < residuals.length; i++) {
            if (Math.abs(residuals[i]) <= rounding) {
                residuals[i] = 0;
            }
        }
        return residuals;
    }

    /** The coefficients, with zero for each whose part in the fitted values is only their rounding. */
    double[] withoutRounding(double[] coefficients) {
        double rounding = PERFECT * Vectors.dotOfSizes(coefficients, lengths);
        return IntStream.range(0, coefficients.length)
                .mapToDouble(j -> Math.abs(coefficients[j]) * lengths[j] <= rounding ? 0 : coefficients[j])
                .toArray();
    }

    /** The weights make the nearest thing to column k from the columns before it. */
    private void requireIndependent(int k, double[] weights) {
        double largest = lengths[k];
        for (int j = 0; j < k; j++) {
            largest = Math.max(largest, Math.abs(weights[j]) * lengths[j]);
        }
        if (Math.abs(r[k][k]) > COLLINEAR * largest) {
            return;
        }
        List<String> involved = new ArrayList<>();
        for (int j = 0; j <= k; j++) {
            if (j == k || Math.abs(weights[j]) * lengths[j] > INVOLVED * largest) {
                involved.add(data.labels().get(j));
            }
        }
        boolean constant = involved.remove(Regression.FIXED);
        String name = involved.remove(involved.size() - 1);
        List<String> costs = data.names();
        Panel panel = data.panel();
        if (panel != null && !involved.isEmpty()) {
            throw new Rejection(
                    ErrorCode.COLLINEAR_OBSERVATIONS,
                    "/observations",
                    "Within each group of " + Words.quote(panel.name()) + ", column " + Words.quote(name)
                            + " follows exactly from " + Words.list(involved)
                            + ", so their effects cannot be told apart. Leave one out of the controls, or state its cost in the model and list it in `known`.");
        }
        String advice = !costs.contains(name) || !costs.containsAll(involved)
                ? "Leave one out of the controls, or add rows where it varies on its own."
                : (constant && !involved.isEmpty()
                                ? "Amounts that always add up to the same need no intercept: drop `intercept`. Otherwise add"
                                : "Add")
                        + " rows where it varies on its own, or state its cost in the model and list it in `known`.";
        throw new Rejection(
                ErrorCode.COLLINEAR_OBSERVATIONS,
                "/observations",
                "Column " + Words.quote(name) + " " + dependence(involved, constant) + ". " + advice);
    }

    private static String dependence(List<String> others, boolean constant) {
        if (others.isEmpty()) {
            return constant
                    ? "is the same in every row, so its cost cannot be told from the intercept"
                    : "is zero in every row, so the outcomes say nothing of its cost";
        }
        return "follows exactly from " + Words.list(others) + (constant ? " and the intercept" : "")
                + ", so their costs cannot be told apart";
    }
}
