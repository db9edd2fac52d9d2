package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.GrowingQr;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Beta;
import org.jspecify.annotations.Nullable;

/** Tests of a fit's residuals. Each takes O(rows x columns), is at the 1% level, and finds nothing where it cannot judge. */
final class ResidualTests {
    static final double LEVEL = 0.01;
    /** A Wald test rejects too often in a short table, so its level is stricter. */
    private static final double PLAIN_LEVEL = 1e-4;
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
    private final @Nullable Panel panel;
    private final @Nullable PanelTests grouped;

    /** The degrees of freedom that the columns, a constant and the groups leave. */
    private final int freedoms;
    /** In units of their standard deviation, so that no power of them overflows. */
    private final double[] residuals;
    /** The unit vector that an intercept would add to the columns' span; zero if they already make a constant. */
    private final double[] constant;
    /** The dimension of the columns' span with a constant. */
    private final int rank;
    /** For least squares, the residuals that a fit with an intercept leaves, so that one fault gives one warning. */
    private final double[] errors;

    private final double deviation;
    private final double unexplained;
    private double @Nullable [] scores;
    private double @Nullable [] evenErrors;

    ResidualTests(Fit fit, boolean squares, Job job) {
        this.design = fit.design();
        this.job = job;
        this.squares = squares;
        this.rows = fit.data().rows();
        this.deviation = fit.residualDeviation();
        this.residuals = Vectors.times(1 / deviation, fit.residuals());
        this.panel = fit.data().panel();
        this.grouped = panel == null ? null : new PanelTests(design, panel);
        double[] left = new double[rows];
        if (!fit.data().intercept() && panel == null) {
            Arrays.fill(left, 1);
            left = fit.data().rho() == 0
                    ? left
                    : Autoregression.filter(left, fit.data().rho());
            Vectors.add(left, -1, projection(left));
        }
        double length = Vectors.dot(left, left);
        boolean spanned = length <= NOTHING_LEFT * rows;
        this.constant = Vectors.times(spanned ? 0 : 1 / Math.sqrt(length), left);
        this.rank = fit.data().parameters() + (spanned ? 0 : 1);
        this.freedoms = rows - rank - fit.data().absorbed();
        this.errors = squares && !spanned ? residuals.clone() : residuals;
        if (squares && !spanned) {
            Vectors.add(errors, -Vectors.dot(constant, residuals), constant);
        }
        this.unexplained = Vectors.dot(errors, errors);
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
        if (!canJudge(FREEDOMS_FOR_TAILS)) {
            return false;
        }
        double second = 0;
        double fourth = 0;
        for (double error : evenErrors()) {
            double square = error * error;
            second += square;
            fourth += square * square;
        }
        double n = grouped == null ? rows : grouped.rowsForKurtosis();
        double variance = 24 * n * (n - 2) * (n - 3) / ((n + 1) * (n + 1) * (n + 3) * (n + 5));
        double excess = (rows * fourth / (second * second) - 3 * (n - 1) / (n + 1)) / Math.sqrt(variance);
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
        job.checkpoint();
        if (rank == 1 || !canJudge(FREEDOMS_FOR_SPREAD)) {
            return false;
        }
        double[] judged = outliers ? even(withoutPullOfOutliers()) : evenErrors();
        double typical = typicalSize(judged);
        double[] sizes = new double[rows];
        int counted = 0;
        for (int i = 0; i < rows; i++) {
            sizes[i] = Math.abs(judged[i]) / (Math.abs(judged[i]) + typical);
        }
        for (int i = 0; i < rows; i++) {
            counted += judged[i] == 0 ? 0 : 1;
        }
        double mean = Vectors.mean(sizes) * rows / counted;
        for (int i = 0; i < rows; i++) {
            // A lad fit passes through some rows whatever their errors, so those tell nothing.
            sizes[i] = judged[i] == 0 ? 0 : sizes[i] - mean;
        }
        if (panel != null && grouped != null) {
            // The spread can differ between the groups and within them, and each test gets half of the level.
            double[] fitted = design.data().outcomes().clone();
            Vectors.add(fitted, -deviation, residuals);
            if (grouped.spreadScore(sizes, fitted) > TWO_SIDED) {
                return true;
            }
            panel.levels().remove(sizes);
        }
        double total = Vectors.dot(sizes, sizes);
        if (total <= NOTHING_LEFT * rows) {
            return false;
        }
        double[] coordinates = design.coordinates(sizes);
        double along = Vectors.dot(constant, sizes);
        return fTest(
                Vectors.dot(coordinates, coordinates) + along * along,
                total,
                rank - 1,
                freedoms,
                panel == null ? LEVEL : LEVEL / 2);
    }

    /** Whether each residual follows the one before: the test of Breusch and Godfrey, or one within the groups. */
    boolean autocorrelated() {
        if (grouped != null) {
            return canJudge(FREEDOMS_FOR_TAILS) && Math.abs(grouped.lagScore(scores(), job)) > TWO_SIDED;
        }
        double[] before = new double[rows];
        System.arraycopy(scores(), 0, before, 1, rows - 1);
        return canJudge(FREEDOMS_FOR_TAILS) && explains(false, before);
    }

    /** Whether the outcome bends: Ramsey's RESET, on the fitted values' squares and cubes. */
    boolean nonlinear(Fit fit, boolean uneven) {
        double[] second = fittedValues(fit);
        double mean = Vectors.mean(second);
        double spread = Math.sqrt(Vectors.squaresAbout(mean, second) / second.length);
        if (spread <= NOTHING_LEFT * Math.abs(mean) || !canJudge(FREEDOMS_FOR_TAILS)) {
            return false;
        }
        double[] third = new double[second.length];
        double scale = 1 / spread;
        for (int i = 0; i < second.length; i++) {
            double standard = scale * (second[i] - mean);
            second[i] = standard * standard;
            third[i] = standard * standard * standard;
        }
        return explainedBy(new double[][] {second, third}, uneven);
    }

    /** Whether these further columns of the table explain the residuals. They may be overwritten. */
    boolean explainedBy(double[][] columns, boolean uneven) {
        double rho = design.data().rho();
        double[][] added = Arrays.stream(columns)
                .map(column ->
                        panel != null ? panel.within(column) : rho == 0 ? column : Autoregression.filter(column, rho))
                .toArray(double[][]::new);
        return added.length > 0
                && freedoms > added.length + 1
                && canJudge(FREEDOMS_FOR_TAILS)
                && explains(uneven, added);
    }

    /** With no filter, and without the groups' own fixed parts, since a bend is in the amounts. */
    private double[] fittedValues(Fit fit) {
        if (panel != null) {
            double[] fitted = new double[panel.raw().rows()];
            Columns.times(panel.raw().columns(), fitted.length, fit.coefficients(), fitted);
            return fitted;
        }
        double[] fitted = fit.data().outcomes().clone();
        Vectors.add(fitted, -deviation, residuals);
        return Autoregression.unfilter(fitted, fit.data().rho());
    }

    /**
     * The F test of adding these columns to the fit. Outliers and errors of uneven size mislead it, so with those Wooldridge's robust
     * score test must agree.
     */
    private boolean explains(boolean uneven, double[]... added) {
        job.checkpoint();
        double[][] inSpan = design.coordinates(added);
        double[] along = Vectors.dots(added, constant);
        double[] products = Vectors.dots(added, scores());
        double[][] left = new double[added.length][added.length];
        double explained = 0;
        List<double[]> fresh = new ArrayList<>();
        // Gaussian elimination on what the fit leaves of the columns, passing over one of which nothing is left.
        for (int j = 0; j < added.length; j++) {
            double[] withLater = Vectors.dots(Arrays.copyOfRange(added, j, added.length), added[j]);
            double length = withLater[0];
            for (int k = j; k < added.length; k++) {
                left[j][k] += withLater[k - j] - Vectors.dot(inSpan[j], inSpan[k]) - along[j] * along[k];
            }
            if (left[j][j] > NOTHING_LEFT * length) {
                explained += products[j] * products[j] / left[j][j];
                fresh.add(added[j]);
                for (int k = j + 1; k < added.length; k++) {
                    products[k] -= products[j] * left[j][k] / left[j][j];
                    Vectors.add(left[k], -left[j][k] / left[j][j], left[j], k, added.length);
                }
            }
        }
        return !fresh.isEmpty()
                && fTest(explained, Vectors.dot(scores(), scores()), fresh.size(), freedoms - fresh.size())
                && (!uneven || plainlyExplains(fresh) || robustlyExplains(fresh));
    }

    /**
     * The score test takes a sharp bend's own residuals for outliers, and can miss it however little noise there is. This Wald test
     * takes each row's variance from its residual in the wider fit, with that row left out (HC3).
     */
    private boolean plainlyExplains(List<double[]> added) {
        List<double[]> units = new ArrayList<>();
        double[] left = scores().clone();
        for (double[] column : added) {
            double[] part = column.clone();
            removeFit(part);
            units.forEach(unit -> Vectors.add(part, -Vectors.dot(part, unit), unit));
            double[] unit = Vectors.times(1 / Vectors.norm(part), part);
            Vectors.add(left, -Vectors.dot(left, unit), unit);
            units.add(unit);
        }
        double[][] basis = units.toArray(double[][]::new);
        for (int i = 0; i < rows; i++) {
            double kept = (double) freedoms / rows;
            for (double[] unit : basis) {
                kept -= unit[i] * unit[i];
            }
            left[i] /= Math.max(kept, NOTHING_LEFT);
        }
        double[][] factor = Columns.gram(basis, left, job);
        if (Triangular.factor(factor, NOTHING_LEFT, job) >= 0) {
            return false;
        }
        double[] scaled = Triangular.solveTransposed(factor, Vectors.dots(basis, scores()));
        double wald = Vectors.dot(scaled, scaled);
        int free = freedoms - basis.length;
        return fTest(wald, wald + free, basis.length, free, PLAIN_LEVEL);
    }

    private boolean robustlyExplains(List<double[]> added) {
        GrowingQr weighted = new GrowingQr();
        for (double[] column : added) {
            removeFit(column);
            Arrays.setAll(column, i -> column[i] * scores()[i]);
            weighted.append(column, 0);
        }
        double[] shares = weighted.split(Regression.ones(rows));
        // Residuals within groups understate the errors' variance by this share.
        double left = 1 - (double) design.data().absorbed() / rows;
        return fTest(left * Vectors.dot(shares, shares), rows, added.size(), rows - added.size());
    }

    private double[] evenErrors() {
        if (evenErrors == null) {
            evenErrors = even(errors);
        }
        return evenErrors;
    }

    /** Scaled so that the size of a row's group does not change its variance. */
    private double[] even(double[] values) {
        return grouped == null ? values : grouped.standardised(values);
    }

    /** Errors that no column explains. Those of a lad fit are clipped, so that the outliers it resists decide no test. */
    private double[] scores() {
        if (scores == null && !squares) {
            double limit = 2 * typicalSize(errors);
            scores = new double[rows];
            for (int i = 0; i < rows; i++) {
                scores[i] = errors[i] > limit ? limit : errors[i] < -limit ? -limit : errors[i];
            }
            removeFit(scores);
        }
        return scores == null ? errors : scores;
    }

    /** Takes off what the columns, a constant and the groups make. */
    private void removeFit(double[] v) {
        if (panel != null) {
            panel.levels().remove(v);
        }
        Vectors.add(v, -1, projection(v));
        Vectors.add(v, -Vectors.dot(constant, v), constant);
    }

    private boolean canJudge(int fewestFreedoms) {
        return freedoms >= fewestFreedoms && unexplained > NOTHING_LEFT * rows;
    }

    /** An outlier tilts a least-squares fit, and the tilt looks like a trend in size. Huber's steps take it out. */
    private double[] withoutPullOfOutliers() {
        double[] errors = this.errors.clone();
        double[] clipped = new double[rows];
        for (int step = 0; step < HUBER_STEPS; step++) {
            job.checkpoint();
            double limit = typicalSize(errors);
            Arrays.setAll(clipped, i -> Math.max(-limit, Math.min(limit, errors[i])));
            Vectors.add(errors, -1, projection(clipped));
            Vectors.add(errors, -Vectors.dot(constant, clipped), constant);
        }
        return errors;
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
        return fTest(explained, total, directions, freedoms, LEVEL);
    }

    private static boolean fTest(double explained, double total, int directions, int freedoms, double level) {
        // No critical value is as low as this, so most fits are spared the special function.
        double ordinary = directions + 2 * Math.sqrt(2.0 * directions);
        double left = Math.max(0, total - explained);
        return explained * freedoms > ordinary * left
                && Beta.regularizedBeta(left / total, freedoms / 2.0, directions / 2.0) < level;
    }
}
