package dev.hedgerow.fit.smooth;

import dev.hedgerow.fit.Groups;
import dev.hedgerow.fit.RowSample;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;

/**
 * A smooth fit, and what it says of any point. The standard error is the greater of kriging's own and the jackknife's, which
 * stops a promise from resting on one lucky row.
 */
public final class Kriging {
    /** A fit costs about twice the rows times the square of the features, in multiplications. This bounds that product. */
    private static final double WORK = 4e10;

    private static final int MOST_FEATURES = 640;

    /** The kernel is chosen on all rows up to this many, since that takes the cube of their number in time. */
    private static final int ALL_UP_TO = 500;

    /** Beyond, it is chosen on so many, in stretches of so many where neighbours matter. */
    private static final int SAMPLED = 400;

    private static final int STRETCH = 25;

    /** Each group keeps a level for each feature. This bounds their number, down to the fewest features. */
    private static final double LEVELS = 1.2e7;

    private static final int FEWEST_FEATURES = 40;

    /** The normal distribution's one-sided critical value at 1%. */
    private static final double CRITICAL = 2.3263;

    private static final int FEWEST_PAIRS = 10;

    /**
     * A point, ready to be estimated or compared.
     *
     * @param columns its features, and then its linear columns
     */
    public record Point(double[][] scaled, double[] columns) {}

    /** @param errors the standard errors by kriging and by the jackknife */
    public record Prediction(double value, double[] errors) {}

    private final SmoothData data;
    private final Kernel kernel;
    private final Basis basis;
    private final Posterior posterior;
    private final double deviation;
    private final double levelVariance;

    Kriging(SmoothData data, Kernel kernel, int features, long seed, Job job) {
        this.data = data;
        this.kernel = kernel;
        this.basis = new Basis(data, kernel, features, seed, job);
        this.posterior = new Posterior(data, kernel, basis, job);
        this.deviation = Math.sqrt(posterior.squares / data.degreesOfFreedom());
        this.levelVariance = posterior.levelVariance + ShortSeries.levelVariance(data, kernel.rho());
    }

    /** The seed picks the rows that stand for a long table. */
    public static Kriging of(SmoothData data, long seed, Job job) {
        return new Kriging(
                data,
                likeliest(data, seed, job),
                features(data.rows(), data.groups().count()),
                seed,
                job);
    }

    static Kernel likeliest(SmoothData data, long seed, Job job) {
        double[] means = Arrays.stream(data.scaled()).mapToDouble(Vectors::mean).toArray();
        int wanted = data.rows() <= ALL_UP_TO ? ALL_UP_TO : SAMPLED + data.linear().length;
        int stretch = data.serial() || data.groups().count() > 1 ? STRETCH : 1;
        return new RestrictedLikelihood(
                        data, RowSample.of(data.rows(), data.groups(), wanted, stretch, seed), means, job)
                .likeliest(step ->
                        job.report(new Progress(Phase.ESTIMATING, step, null, null, null, null, null, null, null)));
    }

    /** The doubles that a fit holds at its peak, beside its data. */
    public static long doubles(long rows, long groups, long linear, int lanes) {
        long dense = Math.min(rows, ALL_UP_TO + linear);
        long width = features(rows, groups) + linear + 2;
        long blocks = Math.min(Posterior.WAVE, 1 + rows / Posterior.BLOCK_ROWS);
        return 4 * dense * dense
                + width * (Math.min(rows, Basis.CANDIDATES) + groups + (4 + blocks) * width)
                + width
                        * Math.min(rows, Posterior.BLOCK_ROWS)
                        * (5 * Math.min(lanes, blocks) + (groups > 1 ? blocks : 0));
    }

    /** The most features that a table of this size is fitted with. */
    static int features(long rows, long groups) {
        long affordable = (long) Math.min(Math.sqrt(WORK / (double) rows), LEVELS / (double) groups);
        return (int) Math.min(rows, Math.max(FEWEST_FEATURES, Math.min(MOST_FEATURES, affordable)));
    }

    public Point point(double[] scaled, double[] linear) {
        double[][] columns =
                Arrays.stream(scaled).mapToObj(u -> new double[] {u}).toArray(double[][]::new);
        double[] all = Arrays.copyOf(basis.at(kernel.points(columns)), basis.size() + linear.length);
        System.arraycopy(linear, 0, all, basis.size(), linear.length);
        return new Point(columns, all);
    }

    /** The mean outcome at a point, in the planned mix of groups. */
    public Prediction at(Point point) {
        double[] columns = point.columns().clone();
        Vectors.add(columns, -1, posterior.plannedLevels, 0, columns.length);
        return estimate(columns, 1, kernel.variance() - featureSquares(point.columns()));
    }

    /** The mean outcome at one point less that at another. */
    public Prediction difference(Point point, Point other) {
        double[] columns = point.columns().clone();
        Vectors.add(columns, -1, other.columns());
        if (Arrays.deepEquals(point.scaled(), other.scaled())) {
            return new Prediction(0, new double[2]);
        }
        double shared = kernel.covariances(kernel.points(point.scaled()), 0, kernel.points(other.scaled()), 0)[0];
        return estimate(columns, 0, 2 * (kernel.variance() - shared) - featureSquares(columns));
    }

    /** @param unseen the variance of f there that the features leave out */
    private Prediction estimate(double[] columns, double level, double unseen) {
        int width = columns.length;
        double[] weights = Arrays.copyOf(Triangular.solveTransposed(posterior.factor, columns), width + 1);
        double variance = Vectors.dot(weights, weights) + level * levelVariance + Math.max(0, unseen);
        weights[width] = level;
        double[] products = new double[width + 1];
        double diagonal = 0;
        for (int j = 0; j <= width; j++) {
            Vectors.add(products, weights[j], posterior.jackknife[j], j, width + 1);
            diagonal += weights[j] * weights[j] * posterior.jackknife[j][j];
        }
        double own = deviation * Math.sqrt(variance);
        double jackknife = Math.sqrt(Math.max(0, 2 * Vectors.dot(weights, products) - diagonal));
        return new Prediction(
                Vectors.dot(columns, posterior.coefficients) + level * posterior.plannedLevels[width],
                new double[] {own, jackknife});
    }

    private double featureSquares(double[] columns) {
        return Vectors.dot(columns, columns, 0, basis.size());
    }

    /** The deviation of one row's noise at a point. */
    public double noise(Point point) {
        return deviation * kernel.noise(point.scaled())[0];
    }

    /** The same at the mean amounts. */
    public double noise() {
        return deviation;
    }

    public double rho() {
        return kernel.rho();
    }

    /** The coefficient of a linear column. */
    public double coefficient(int column) {
        return posterior.coefficients[basis.size() + column];
    }

    /** Each row's outcome less the fit; shared. */
    public double[] residuals() {
        return posterior.residuals;
    }

    /** Whether the standardised residuals, each with its row left out, follow the one before. */
    public boolean isAutocorrelated() {
        double[] errors = posterior.leftOut;
        Groups groups = data.groups();
        double products = 0;
        double variance = 0;
        int pairs = 0;
        for (int row = 0; row < errors.length; row++) {
            int before = groups.previous(row);
            if (before >= 0) {
                // A group's residuals add up to about zero, which alone gives neighbours a negative correlation.
                double product = errors[row] * errors[before]
                        + (errors[row] * errors[row] + errors[before] * errors[before])
                                / 2
                                / (groups.size(groups.code(row)) - 1);
                products += product;
                variance += product * product;
                pairs++;
            }
        }
        return pairs >= FEWEST_PAIRS && products > CRITICAL * Math.sqrt(variance);
    }
}
