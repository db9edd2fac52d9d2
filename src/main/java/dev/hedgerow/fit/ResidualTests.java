package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.GrowingQr;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;

/** Tests of a fit's residuals. Each takes O(rows x columns), is at the 1% level, and finds nothing where it cannot judge. */
final class ResidualTests {
    static final double LEVEL = 0.01;
    /** The normal distribution's critical values at that level. */
    private static final double ONE_SIDED = 2.3263;

    private static final double TWO_SIDED = 2.5758;

    /** A vector of which less than this share of the squared length is left is all rounding. */
    private static final double NOTHING_LEFT = 1e-10;
    /** Below these degrees of freedom the tests raise too many false alarms, or lose their approximation. */
    private static final int FREEDOMS_FOR_SPREAD = 20;

    private static final int FREEDOMS_FOR_TAILS = 10;

    private static final int HUBER_STEPS = 12;

    private final Design design;
    private final Job job;
    private final boolean squares;
    private final int rows;
    /** In units of their standard deviation, so that no power of them overflows. */
    private final double[] residuals;
    /** The unit vector that an intercept would add to the columns' span; zero if they already make a constant. */
    private final double[] constant;
    /** The dimension of the columns' span with a constant. */
    private final int rank;

    ResidualTests(Fit fit, boolean squares, Job job) {
        this.design = fit.design();
        this.job = job;
        this.squares = squares;
        this.rows = fit.data().rows();
        this.residuals = Vectors.times(1 / fit.residualDeviation(), fit.residuals());
        double[] left = new double[rows];
        if (!fit.data().intercept()) {
            left = Autoregression.filter(Regression.ones(rows), fit.data().rho());
            Vectors.add(left, -1, projection(left));
        }
        double length = Vectors.dot(left, left);
        boolean spanned = length <= NOTHING_LEFT * rows;
        this.constant = Vectors.times(spanned ? 0 : 1 / Math.sqrt(length), left);
        this.rank = fit.data().parameters() + (spanned ? 0 : 1);
    }

    /** Whether an intercept is missing: the t test of one for least squares, a sign score test for lad. */
    boolean offCentre() {
        if (rank == design.data().parameters() || rank == rows) {
            return false;
        }
        if (squares) {
            double score = Vectors.dot(constant, residuals);
            return fTest(score * score, Vectors.dot(residuals, residuals), 1, rows - rank);
        }
        double score = 0;
        double variance = 0;
        for (int i = 0; i < rows; i++) {
            if (residuals[i] != 0) {
                score += constant[i] * Math.signum(residuals[i]);
                variance += constant[i] * constant[i];
            }
        }
        return Math.abs(score) > TWO_SIDED * Math.sqrt(variance);
    }

    /** Whether least-squares residuals have more kurtosis than normal ones, by Anscombe and Glynn's transformation. */
    boolean heavyTails() {
        double[] errors = errors();
        if (!canJudge(errors, FREEDOMS_FOR_TAILS)) {
            return false;
        }
        double second = 0;
        double fourth = 0;
        for (double error : errors) {
            double square = error * error;
            second += square;
            fourth += square * square;
        }
        double n = rows;
        double variance = 24 * n * (n - 2) * (n - 3) / ((n + 1) * (n + 1) * (n + 3) * (n + 5));
        double excess = (n * fourth / (second * second) - 3 * (n - 1) / (n + 1)) / Math.sqrt(variance);
        if (excess <= 0) {
            return false;
        }
        double skew = 6
                * (n * n - 5 * n + 2)
                / ((n + 7) * (n + 9))
                * Math.sqrt(6 * (n + 3) * (n + 5) / (n * (n - 2) * (n - 3)));
        double shape = 6 + 8 / skew * (2 / skew + Math.sqrt(1 + 4 / (skew * skew)));
        double root = Math.cbrt((1 - 2 / shape) / (1 + excess * Math.sqrt(2 / (shape - 4))));
        return 1 - 2 / (9 * shape) - root > ONE_SIDED * Math.sqrt(2 / (9 * shape));
    }

    /**
     * Whether the errors' size follows the columns: the F test of a regression of sizes on them, as Glejser's, with each
     * size squeezed into [0, 1) so that no outlier decides it.
     */
    boolean unequalSpread(boolean outliers) {
        double[] errors = errors();
        if (rank == 1 || !canJudge(errors, FREEDOMS_FOR_SPREAD)) {
            return false;
        }
        if (outliers) {

            undoPullOfOutliers(errors);
        }
        double typical = typicalSize(errors);
        double[] sizes = new double[rows];
        double sum = 0;
        int counted = 0;
        for (int i = 0; i < rows; i++) {
            sizes[i] = Math.abs(errors[i]) / (Math.abs(errors[i]) + typical);
            sum += sizes[i];
            counted += errors[i] == 0 ? 0 : 1;
        }
        double mean = sum / counted;
        for (int i = 0; i < rows; i++) {
            // A lad fit passes through some rows whatever their errors, so those tell nothing.
            sizes[i] = errors[i] == 0 ? 0 : sizes[i] - mean;
        }
        double total = Vectors.dot(sizes, sizes);
        if (total <= NOTHING_LEFT * rows) {
            return false;
        }
        double[] coordinates = design.coordinates(sizes);
        double along = Vectors.dot(constant, sizes);
        return fTest(Vectors.dot(coordinates, coordinates) + along * along, total, rank - 1, rows - rank);
    }

    /** Whether each residual follows the one before: the test of Breusch and Godfrey. */
    boolean autocorrelated() {
        double[] errors = scores();
        double[] before = new double[rows];
        System.arraycopy(errors, 0, before, 1, rows - 1);
        return canJudge(errors, FREEDOMS_FOR_TAILS) && explains(errors, false, before);
    }

    /** Whether the outcome bends: Ramsey's RESET, on the fitted values' squares and cubes. */
    boolean nonlinear(Fit fit, boolean uneven) {
        double rho = fit.data().rho();
        double[] fitted = fit.data().outcomes().clone();
        Vectors.add(fitted, -fit.residualDeviation(), residuals);
        double size = Vectors.norm(fitted);
        fitted = centred(Autoregression.unfilter(fitted, rho));
        double length = Vectors.norm(fitted);
        double[] errors = scores();
        if (length <= NOTHING_LEFT * size || !canJudge(errors, FREEDOMS_FOR_TAILS)) {
            return false;
        }
        double[] second = new double[rows];
        double[] third = new double[rows];
        for (int i = 0; i < rows; i++) {
            double standard = fitted[i] / length;
            second[i] = standard * standard;
            third[i] = second[i] * standard;
        }
        return rho == 0
                ? explains(errors, uneven, second, third)
                : explains(errors, uneven, Autoregression.filter(second, rho), Autoregression.filter(third, rho));
    }

    /**
     * The F test of adding these columns to the fit. Outliers and errors of uneven size mislead it, so with those Wooldridge's robust
     * score test must agree.
     */
    private boolean explains(double[] errors, boolean uneven, double[]... added) {
        job.checkpoint();
        GrowingQr fresh = new GrowingQr();
        GrowingQr weighted = new GrowingQr();
        for (double[] column : added) {
            double length = Vectors.dot(column, column);
            removeFit(column);
            if (Vectors.dot(column, column) > NOTHING_LEFT * length
                    && fresh.append(column, Math.sqrt(NOTHING_LEFT))
                    && uneven) {
                weighted.append(
                        IntStream.range(0, rows)
                                .mapToDouble(i -> column[i] * errors[i])
                                .toArray(),
                        0);
            }
        }
        double[] shares = fresh.split(errors.clone());
        if (shares.length == 0
                || !fTest(
                        Vectors.dot(shares, shares),
                        Vectors.dot(errors, errors),
                        shares.length,
                        rows - rank - shares.length)) {
            return false;
        }
        double[] scores = weighted.split(Regression.ones(rows));
        return !uneven || fTest(Vectors.dot(scores, scores), rows, shares.length, rows - shares.length);
    }

    /** Errors that no column explains. Those of a lad fit are clipped, so that the outliers it resists decide no test. */
    private double[] scores() {
        double[] errors = errors();
        if (!squares) {
            double limit = 2 * typicalSize(errors);
            Arrays.setAll(errors, i -> Math.max(-limit, Math.min(limit, errors[i])));
            removeFit(errors);
        }
        return errors;
    }

    /** Takes off what the columns and a constant make. */
    private void removeFit(double[] v) {
        Vectors.add(v, -1, projection(v));
        Vectors.add(v, -Vectors.dot(constant, v), constant);
    }

    static double[] centred(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        double mean = sum / values.length;
        double[] centred = values.clone();
        for (int i = 0; i < centred.length; i++) {
            centred[i] -= mean;
        }
        return centred;
    }

    /** For least squares, the residuals that a fit with an intercept leaves, so that one fault gives one warning. */
    private double[] errors() {
        job.checkpoint();
        double[] errors = residuals.clone();
        if (squares) {
            Vectors.add(errors, -Vectors.dot(constant, residuals), constant);
        }
        return errors;
    }

    private boolean canJudge(double[] errors, int fewestFreedoms) {
        return rows - rank >= fewestFreedoms && Vectors.dot(errors, errors) > NOTHING_LEFT * rows;
    }

    /** An outlier tilts a least-squares fit, and the tilt looks like a trend in size. Huber's steps take it out. */
    private void undoPullOfOutliers(double[] errors) {
        double[] clipped = new double[rows];
        for (int step = 0; step < HUBER_STEPS; step++) {
            job.checkpoint();
            double limit = typicalSize(errors);
            Arrays.setAll(clipped, i -> Math.max(-limit, Math.min(limit, errors[i])));
            Vectors.add(errors, -1, projection(clipped));
            Vectors.add(errors, -Vectors.dot(constant, clipped), constant);
        }
    }

    /** The mean size, with each size cut to twice a first such mean. */
    private static double typicalSize(double[] errors) {
        return meanSize(errors, 2 * meanSize(errors, Double.POSITIVE_INFINITY));
    }

    private static double meanSize(double[] errors, double limit) {
        double sum = 0;
        for (double error : errors) {
            double size = Math.abs(error);
            sum += size < limit ? size : limit;
        }
        return sum / errors.length;
    }

    /** The nearest thing to v that the columns make. */
    private double[] projection(double[] v) {
        double[] projection = new double[rows];
        Columns.times(design.data().columns(), rows, design.coefficientShift(design.coordinates(v)), projection);
        return projection;
    }

    /** Whether so many directions explain too much of a sum of squares, with so many left free. */
    private static boolean fTest(double explained, double total, int directions, int freedoms) {
        // No critical value is as low as this, so most fits are spared the special function.
        double ordinary = directions + 2 * Math.sqrt(2.0 * directions);
        double left = Math.max(0, total - explained);
        return explained * freedoms > ordinary * left
                && Beta.regularizedBeta(left / total, freedoms / 2.0, directions / 2.0) < LEVEL;
    }
}
