package dev.hedgerow.fit.smooth;

import dev.hedgerow.fit.RowSample;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The penalised restricted likelihood of a kernel's settings, by dense algebra on a {@link RowSample}. With s&sup2;K the
 * covariance of y, and P = K<sup>-1</sup> - K<sup>-1</sup>H(H'K<sup>-1</sup>H)<sup>-1</sup>H'K<sup>-1</sup>, the loss is
 *
 * <pre>(&nu; - p)/2 log(y'Py) + log|K|/2 + log|H'K<sup>-1</sup>H|/2 + the priors' penalty</pre>
 *
 * and its gradient tr(W &part;K)/2, with W = P - (&nu; - p) Pyy'P / y'Py (Rasmussen and Williams, 2006, section 5.4). Its
 * curvature is close to the average information of Gilmour, Thompson and Cullis (1995), which needs no further matrix product.
 */
final class RestrictedLikelihood implements QuasiNewton.Loss {
    /** A column of which less than this share is new adds nothing. */
    private static final double DEPENDENT = 1e-9;

    /** A correlation below this is rounding. */
    private static final double FADED = 1e-18;

    /** The second start: the log of each length, and of a and b. */
    private static final double SHORT_LENGTH = -1.3;

    private static final double LARGE_SIZE = 2;

    /** A curve with less than this many times the noise's variance may have left its peaks to the noise. */
    private static final double FAINT = 10;

    /** The second start's minimum counts only if its loss is lower by this much, since long lengths are the likelier. */
    private static final double CLEARLY = 1;

    private final double[][] scaled;
    private final double[] means;
    private final int[] codes;
    private final int[] times;
    private final boolean serial;
    private final List<Kernel.Prior> priors;
    private final Job job;

    /** An orthonormal basis of H, and the part of y that it leaves, with length one; all zero if nothing is left. */
    private final List<double[]> basis = new ArrayList<>();

    private final double[] outcomes;

    RestrictedLikelihood(SmoothData data, RowSample sample, double[] means, Job job) {
        int[] rows = sample.rows();
        this.scaled = data.scaledAt(rows);
        this.means = means;
        this.codes = Arrays.stream(rows).map(data.groups()::code).toArray();
        this.times = sample.times();
        this.serial = data.serial();
        this.priors = Kernel.priors(means.length, serial);
        this.job = job;
        Stream<double[]> levels = Arrays.stream(codes)
                .distinct()
                .limit(data.mix().length)
                .mapToObj(group -> Arrays.stream(codes)
                        .mapToDouble(code -> code == group ? 1 : 0)
                        .toArray());
        Stream.concat(levels, Arrays.stream(SmoothData.pick(data.linear(), rows)))
                .map(this::newPart)
                .filter(column -> Vectors.norm(column) > 0)
                .forEachOrdered(basis::add);
        this.outcomes = newPart(Vectors.pick(data.outcomes(), rows));
    }

    Kernel likeliest(IntConsumer afterStep) {
        return new Kernel(likeliestSettings(afterStep), means);
    }

    /**
     * Those of the priors where a straight line leaves nothing to explain. From the priors' long lengths, an outcome with
     * several peaks can end in a local minimum that takes them all for noise, so short lengths are tried too if they begin lower, or if the first curve is faint.
     */
    double[] likeliestSettings(IntConsumer afterStep) {
        double[] start = priors.stream().mapToDouble(Kernel.Prior::centre).toArray();
        if (Vectors.norm(outcomes) == 0) {
            return start;
        }
        int[] steps = {0};
        IntConsumer counted = step -> afterStep.accept(++steps[0]);
        QuasiNewton.Point found = descend(at(start), counted);
        double[] wavy = start.clone();
        Arrays.fill(wavy, 0, means.length, SHORT_LENGTH);
        Arrays.fill(wavy, 2 * means.length, 2 * means.length + 2, LARGE_SIZE);
        QuasiNewton.Point other = at(wavy);
        if (other.value() < found.value() || new Kernel(found.place(), means).variance() < FAINT) {
            other = descend(other, counted);
        }
        return (other.value() < found.value() - CLEARLY ? other : found).place();
    }

    private QuasiNewton.Point descend(QuasiNewton.Point start, IntConsumer afterStep) {
        return QuasiNewton.minimize(
                this,
                start,
                priors.stream().mapToDouble(Kernel.Prior::least).toArray(),
                priors.stream().mapToDouble(Kernel.Prior::most).toArray(),
                afterStep);
    }

    @Override
    public QuasiNewton.Point at(double[] theta) {
        return new Evaluation(theta);
    }

    /** The loss at one choice of settings. Its derivatives cost more than it does, so they wait until they are asked for. */
    private final class Evaluation implements QuasiNewton.Point {
        private final double[] theta;
        private final Kernel kernel;
        private final Kernel.Points points;
        private final double[] deviations;

        /** The noise's correlation at each lag, until it has faded. */
        private final double[] powers;

        /** With K = R'R, and Q an orthonormal basis of the columns R^-T H, P is R^-1 (I - QQ') R^-T. */
        private final double[][] factor = new double[outcomes.length][];

        /** Q's columns, and then what they leave of R^-T y, with length one. */
        private final List<double[]> whitened = new ArrayList<>();

        private final double loss;

        Evaluation(double[] theta) {
            this.theta = theta.clone();
            this.kernel = new Kernel(theta, means);
            this.points = kernel.points(scaled);
            this.deviations = kernel.noise(scaled);
            double rho = kernel.rho();
            this.powers = DoubleStream.iterate(1, power -> Math.abs(power) > FADED, power -> power * rho)
                    .toArray();
            for (int i = 0; i < factor.length; i++) {
                factor[i] = kernel.covariances(points, i, points, i);
                for (int j = i, end = seriesEnd(i); j < end; j++) {
                    factor[i][j] += deviations[i] * deviations[j] * correlation(times[j] - times[i]);
                }
            }
            this.loss = Triangular.factor(factor, 0, job) >= 0 ? Double.POSITIVE_INFINITY : whiten() + penalty();
        }

        @Override
        public double[] place() {
            return theta;
        }

        @Override
        public double value() {
            return loss;
        }

        private double correlation(int lag) {
            return lag < powers.length ? powers[lag] : 0;
        }

        /** Gives the loss without the penalty. */
        private double whiten() {
            double sum = IntStream.range(0, factor.length)
                    .mapToDouble(i -> Math.log(factor[i][i]))
                    .sum();
            for (int k = 0; k <= basis.size(); k++) {
                boolean last = k == basis.size();
                double[] part =
                        orthogonal(Triangular.solveTransposed(factor, last ? outcomes : basis.get(k)), whitened);
                sum += (last ? freedom() : 1) * Math.log(Vectors.norm(part));
                whitened.add(Vectors.times(1 / Vectors.norm(part), part));
            }
            return sum;
        }

        private double penalty() {
            return IntStream.range(0, theta.length)
                    .mapToDouble(k -> priors.get(k).weight()
                            * Math.pow(theta[k] - priors.get(k).centre(), 2)
                            / 2)
                    .sum();
        }

        /** W is the inverse of K, less vv' for each of the whitened vectors turned back. The last of those is Py, scaled. */
        @Override
        public QuasiNewton.Derivatives derivatives() {
            int size = factor.length;
            double[][] inverse = Triangular.inverseOfProduct(factor, job);
            double[][] removed = whitened.stream()
                    .map(each -> Triangular.solve(factor, each))
                    .toArray(double[][]::new);
            double[] pull = Vectors.times(Math.sqrt(freedom()), removed[removed.length - 1]);
            removed[removed.length - 1] = pull;
            double[] gradient = new double[theta.length];
            double[][] slopes = new double[theta.length][size];
            double[][] pulled = new double[theta.length][size];
            double[] shares = new double[removed.length];
            for (int i = 0; i < size; i++) {
                int row = i;
                Arrays.setAll(shares, k -> -removed[k][row]);
                Vectors.addAll(inverse[i], shares, removed, removed.length, i, size);
                int end = seriesEnd(i);
                kernel.slopes(points, i, slopes);
                noiseSlopes(i, end, slopes);
                for (int k = 0; k < theta.length; k++) {
                    int to = kernel.isOfNoise(k) ? end : size;
                    // Only the upper triangle is visited, so the diagonal counts half.
                    slopes[k][i] /= 2;
                    gradient[k] += Vectors.dot(slopes[k], inverse[i], i, to);
                    pulled[k][i] += Vectors.dot(slopes[k], pull, i, to);
                    Vectors.add(pulled[k], pull[i], slopes[k], i, to);
                }
            }
            double[][] curvature = averageInformation(pulled);
            for (int k = 0; k < theta.length; k++) {
                gradient[k] +=
                        priors.get(k).weight() * (theta[k] - priors.get(k).centre());
                curvature[k][k] += priors.get(k).weight();
            }
            return new QuasiNewton.Derivatives(gradient, curvature);
        }

        private void noiseSlopes(int i, int end, double[][] slopes) {
            double rho = kernel.rho();
            for (int j = i; j < end; j++) {
                int lag = times[j] - times[i];
                double both = deviations[i] * deviations[j];
                for (int k = 0; k < means.length; k++) {
                    slopes[means.length + k][j] =
                            both * correlation(lag) * (scaled[k][i] + scaled[k][j] - 2 * means[k]);
                }
                if (serial) {
                    slopes[theta.length - 1][j] = lag == 0 ? 0 : both * lag * correlation(lag - 1) * (1 - rho * rho);
                }
            }
        }

        /** @param pulled each setting's &part;K times the scaled Py */
        private double[][] averageInformation(double[][] pulled) {
            double[][] parts = Arrays.stream(pulled)
                    .map(each -> orthogonal(Triangular.solveTransposed(factor, each), whitened))
                    .toArray(double[][]::new);
            return Arrays.stream(parts)
                    .map(part -> Vectors.times(0.5, Vectors.dots(parts, part)))
                    .toArray(double[][]::new);
        }
    }

    private int freedom() {
        return outcomes.length - basis.size();
    }

    /** The place after the last row whose noise is correlated with this row's. */
    private int seriesEnd(int row) {
        if (!serial) {
            return row + 1;
        }
        int low = row + 1;
        for (int high = codes.length; low < high; ) {
            int middle = (low + high) >>> 1;
            low = codes[middle] == codes[row] ? middle + 1 : low;
            high = codes[middle] == codes[row] ? high : middle;
        }
        return low;
    }

    /** What the basis leaves of a column, with length one; all zero if that is only rounding. */
    private double[] newPart(double[] column) {
        double length = Vectors.norm(column);
        double left = Vectors.norm(orthogonal(orthogonal(column, basis), basis));
        return Vectors.times(left > DEPENDENT * length ? 1 / left : 0, column);
    }

    /** Takes the orthonormal vectors' parts off, in place. */
    private static double[] orthogonal(double[] column, List<double[]> others) {
        others.forEach(other -> Vectors.add(column, -Vectors.dot(column, other), other));
        return column;
    }
}
