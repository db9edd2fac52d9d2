package dev.hedgerow.fit.smooth;

import dev.hedgerow.fit.Groups;
import dev.hedgerow.fit.RowSample;
import dev.hedgerow.job.Job;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;

/** Universal kriging by its textbook formulas, with the whole covariance matrix and a column for each group. */
public final class DenseFit {
    /**
     * A table by columns, in its own units.
     *
     * @param groups each row's group, numbered from zero; empty if the amounts make the constant
     */
    public record Table(double[][] amounts, double[][] controls, double[] groups, double[] outcomes, boolean serial) {
        public static Table of(double[][] amounts, double[] outcomes) {
            return new Table(amounts, new double[0][], new double[outcomes.length], outcomes, false);
        }

        double[][] scaled() {
            return Arrays.stream(amounts)
                    .map(column -> {
                        double least = StatUtils.min(column);
                        double range = StatUtils.max(column) - least;
                        return Arrays.stream(column)
                                .map(x -> (x - least) / range)
                                .toArray();
                    })
                    .toArray(double[][]::new);
        }

        double[][] dummies() {
            return IntStream.range(0, (int) Arrays.stream(groups).distinct().count())
                    .mapToObj(group -> Arrays.stream(groups)
                            .map(code -> code == group ? 1 : 0)
                            .toArray())
                    .toArray(double[][]::new);
        }

        /** The groups' shares of the rows. */
        public double[] mix() {
            return Arrays.stream(dummies()).mapToDouble(StatUtils::mean).toArray();
        }

        SmoothData data() {
            return new SmoothData(
                    scaled(),
                    Stream.of(amounts, controls).flatMap(Arrays::stream).toArray(double[][]::new),
                    outcomes,
                    Groups.of(Arrays.copyOf(groups, outcomes.length)),
                    mix(),
                    serial);
        }

        RestrictedLikelihood likelihood() {
            SmoothData data = data();
            return new RestrictedLikelihood(
                    data,
                    RowSample.of(data.rows(), data.groups(), data.rows(), 1, 0),
                    Arrays.stream(scaled()).mapToDouble(StatUtils::mean).toArray(),
                    new Job());
        }

        /** The settings that Hedgerow chooses. */
        double[] theta() {
            return likelihood().likeliestSettings(step -> {});
        }
    }

    /** An estimate with its two standard errors. */
    public record Estimate(double value, double kriging, double jackknife) {
        public double error() {
            return Math.max(kriging, jackknife);
        }
    }

    private final Table table;
    private final double[] theta;
    private final int count;
    private final double[] ranges;
    private final double[] means;
    private final double[] mix;
    private final RealMatrix points;
    private final RealMatrix linear;

    /** The inverse of K's lower Cholesky factor. */
    private final RealMatrix whitener;

    /** K<sup>-1</sup>H and (H'K<sup>-1</sup>H)<sup>-1</sup>. */
    private final RealMatrix solved;

    private final RealMatrix spread;
    private final double[] leftOut;
    private final double squares;
    private final double logDeterminants;

    /** At the settings that Hedgerow chooses for the table. */
    public DenseFit(Table table) {
        this(table, table.theta());
    }

    DenseFit(Table table, double[] theta) {
        this.table = table;
        this.theta = theta;
        this.count = table.amounts().length;
        this.ranges = Arrays.stream(table.amounts())
                .mapToDouble(column -> StatUtils.max(column) - StatUtils.min(column))
                .toArray();
        this.means = Arrays.stream(table.amounts()).mapToDouble(StatUtils::mean).toArray();
        this.mix = table.mix();
        this.points = new Array2DRowRealMatrix(table.amounts()).transpose();
        this.linear = new Array2DRowRealMatrix(Stream.of(table.amounts(), table.controls(), table.dummies())
                        .flatMap(Arrays::stream)
                        .toArray(double[][]::new))
                .transpose();
        double[][] lower =
                new CholeskyDecomposition(covariance(), 1e-12, 0).getL().getData();
        this.whitener = inverse(lower);
        RealMatrix whitened = whitener.multiply(linear);
        LUDecomposition information = new LUDecomposition(whitened.transpose().multiply(whitened));
        this.solved = whitened.transpose().multiply(whitener).transpose();
        this.spread = information.getSolver().getInverse();
        RealVector y = new ArrayRealVector(table.outcomes());
        RealVector py = solve(y).subtract(solved.operate(spread.operate(solved.preMultiply(y))));
        this.squares = y.dotProduct(py);
        this.leftOut = IntStream.range(0, lower.length)
                .mapToDouble(i -> py.getEntry(i)
                        / (StatUtils.sumSq(whitener.getColumn(i))
                                - solved.getRowVector(i).dotProduct(spread.operate(solved.getRowVector(i)))))
                .toArray();
        this.logDeterminants = Math.log(information.getDeterminant())
                + 2
                        * IntStream.range(0, lower.length)
                                .mapToDouble(i -> Math.log(lower[i][i]))
                                .sum();
    }

    private RealMatrix covariance() {
        double[][] rows = points.getData();
        double[] groups = Arrays.copyOf(table.groups(), rows.length);
        double[][] k = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            double correlation = 1;
            for (int j = i; j < rows.length; j++) {
                k[i][j] = covariance(rows[i], rows[j]);
                if (groups[i] == groups[j] && correlation != 0) {
                    k[i][j] += correlation * relativeNoise(rows[i]) * relativeNoise(rows[j]);
                    correlation *= rho();
                }
                k[j][i] = k[i][j];
            }
        }
        return new Array2DRowRealMatrix(k, false);
    }

    private double covariance(double[] one, double[] other) {
        double sum = 0;
        double alone = 0;
        for (int j = 0; j < count; j++) {
            double r = Math.abs(one[j] - other[j]) / ranges[j] / Math.exp(theta[j]);
            sum += r * r;
            alone += matern(r) / count;
        }
        return Math.exp(2 * theta[2 * count]) * matern(Math.sqrt(sum)) + Math.exp(2 * theta[2 * count + 1]) * alone;
    }

    private static double matern(double r) {
        return (1 + Math.sqrt(5) * r + 5 * r * r / 3) * Math.exp(-Math.sqrt(5) * r);
    }

    /** Commons Math's inverse takes six times the work, since it does not skip the zeros. */
    private static RealMatrix inverse(double[][] lower) {
        double[][] inverse = new double[lower.length][lower.length];
        for (int i = 0; i < lower.length; i++) {
            double[] row = inverse[i];
            row[i] = 1 / lower[i][i];
            for (int k = 0; k < i; k++) {
                double weight = lower[i][k] / lower[i][i];
                double[] earlier = inverse[k];
                for (int j = 0; j <= k; j++) {
                    row[j] -= weight * earlier[j];
                }
            }
        }
        return new Array2DRowRealMatrix(inverse, false);
    }

    private RealVector solve(RealVector v) {
        double[][] rows = ((Array2DRowRealMatrix) whitener).getDataRef();
        double[] half = whitener.operate(v.toArray());
        double[] whole = new double[half.length];
        for (int i = 0; i < half.length; i++) {
            for (int j = 0; j <= i; j++) {
                whole[j] += half[i] * rows[i][j];
            }
        }
        return new ArrayRealVector(whole, false);
    }

    private double relativeNoise(double[] x) {
        double exponent = 0;
        for (int j = 0; j < count; j++) {
            exponent += theta[count + j] * (x[j] - means[j]) / ranges[j];
        }
        return Math.exp(exponent);
    }

    public double rho() {
        return table.serial() ? Math.tanh(theta[2 * count + 2]) : 0;
    }

    public int freedom() {
        return linear.getRowDimension() - linear.getColumnDimension();
    }

    /** The deviation of one row's noise at a plan. */
    public double noise(double[] x) {
        return Math.sqrt(squares / freedom()) * relativeNoise(x);
    }

    /** How many standard errors the promise lies from the estimate. */
    public double radius(double confidence) {
        int directions = count + (mix.length > 0 ? 1 : 0);
        return Math.sqrt(
                directions * new FDistribution(directions, freedom()).inverseCumulativeProbability(confidence));
    }

    /** The penalised restricted likelihood. */
    double loss() {
        double penalty = 0;
        for (int k = 0; k < theta.length; k++) {
            boolean size = k == 2 * count || k == 2 * count + 1;
            penalty += size ? Math.pow(theta[k] - 1, 2) / 4 : (k / count == 1 ? 4 : 1) * theta[k] * theta[k];
        }
        return (freedom() * Math.log(squares) + logDeterminants + penalty) / 2;
    }

    /** For a table without controls, in the rows' mix of groups. */
    public Estimate at(double... x) {
        return at(x, new double[0], mix);
    }

    public Estimate at(double[] x, double[] controls, double[] shares) {
        double[] h =
                Stream.of(x, controls, shares).flatMapToDouble(Arrays::stream).toArray();
        return estimate(covariances(x), new ArrayRealVector(h), covariance(x, x));
    }

    /** The outcome at one plan less that at another. */
    public Estimate difference(double[] x, double[] baseline) {
        double[] h = new double[linear.getColumnDimension()];
        Arrays.setAll(h, j -> j < count ? x[j] - baseline[j] : 0);
        return estimate(
                covariances(x).subtract(covariances(baseline)),
                new ArrayRealVector(h),
                2 * (covariance(x, x) - covariance(x, baseline)));
    }

    private RealVector covariances(double[] x) {
        return new ArrayRealVector(IntStream.range(0, leftOut.length)
                .mapToDouble(i -> covariance(x, points.getRow(i)))
                .toArray());
    }

    private Estimate estimate(RealVector k, RealVector h, double prior) {
        RealVector simple = solve(k);
        RealVector missed = h.subtract(linear.preMultiply(simple));
        RealVector weights = simple.add(solved.operate(spread.operate(missed)));
        double variance = prior - k.dotProduct(simple) + missed.dotProduct(spread.operate(missed));
        return new Estimate(
                weights.dotProduct(new ArrayRealVector(table.outcomes())),
                Math.sqrt(Math.max(0, variance) * squares / freedom()),
                weights.ebeMultiply(new ArrayRealVector(leftOut)).getNorm());
    }
}
