package dev.hedgerow.fit.smooth;

import dev.hedgerow.fit.RowSample;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The penalised restricted likelihood of a kernel's settings, by dense algebra on a {@link RowSample}. With s&sup2;K the
 * covariance of y, and P = K<sup>-1</sup> - K<sup>-1</sup>H(H'K<sup>-1</sup>H)<sup>-1</sup>H'K<sup>-1</sup>, the loss is
 *
 * <pre>(&nu; - p)/2 log(y'Py) + log|K|/2 + log|H'K<sup>-1</sup>H|/2 + the priors' penalty</pre>
 *
 * and its gradient tr(W &part;K)/2, with W = P - (&nu; - p) Pyy'P / y'Py (Rasmussen and Williams, 2006, section 5.4).
 */
final class RestrictedLikelihood implements QuasiNewton.Loss {
    /** A column of which less than this share is new adds nothing. */
    private static final double DEPENDENT = 1e-9;

    /** The second start: the log of each length, and of a and b. */
    private static final double SHORT_LENGTH = -1.3;

    private static final double LARGE_SIZE = 2;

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
     * several peaks can end in a local minimum that takes them all for noise, so short lengths are tried too.
     */
    double[] likeliestSettings(IntConsumer afterStep) {
        double[] start = priors.stream().mapToDouble(Kernel.Prior::centre).toArray();
        if (Vectors.norm(outcomes) == 0) {
            return start;
        }
        int[] steps = {0};
        IntConsumer counted = step -> afterStep.accept(++steps[0]);
        double[] found = descend(start, counted);
        double[] wavy = start.clone();
        Arrays.fill(wavy, 0, means.length, SHORT_LENGTH);
        Arrays.fill(wavy, 2 * means.length, 2 * means.length + 2, LARGE_SIZE);
        return at(wavy, new double[start.length]) < at(found, new double[start.length])
                ? descend(wavy, counted)
                : found;
    }

    private double[] descend(double[] start, IntConsumer afterStep) {
        return QuasiNewton.minimize(
                this,
                start,
                priors.stream().mapToDouble(Kernel.Prior::least).toArray(),
                priors.stream().mapToDouble(Kernel.Prior::most).toArray(),
                afterStep);
    }

    @Override
    public double at(double[] theta, double[] gradient) {
        Kernel kernel = new Kernel(theta, means);
        Kernel.Points points = kernel.points(scaled);
        double[] deviations = kernel.noise(scaled);
        int size = outcomes.length;
        double[][] factor = new double[size][];
        for (int i = 0; i < size; i++) {
            factor[i] = kernel.covariances(points, i, points, i);
            for (int j = i, end = seriesEnd(i); j < end; j++) {
                factor[i][j] += deviations[i] * deviations[j] * Math.pow(kernel.rho(), times[j] - times[i]);
            }
        }
        if (Triangular.factor(factor, 0, job) >= 0) {
            return Double.POSITIVE_INFINITY;
        }
        // With K = R'R, and Q an orthonormal basis of the columns R^-T H, P is R^-1 (I - QQ') R^-T.
        double loss = IntStream.range(0, size)
                .mapToDouble(i -> Math.log(factor[i][i]))
                .sum();
        List<double[]> whitened = new ArrayList<>();
        for (double[] column : basis) {
            double[] part = orthogonal(Triangular.solveTransposed(factor, column), whitened);
            loss += Math.log(Vectors.norm(part));
            whitened.add(Vectors.times(1 / Vectors.norm(part), part));
        }
        double[] left = orthogonal(Triangular.solveTransposed(factor, outcomes), whitened);
        int freedom = size - basis.size();
        loss += freedom * Math.log(Vectors.norm(left));
        whitened.add(Vectors.times(Math.sqrt(freedom) / Vectors.norm(left), left));
        addGradient(kernel, points, deviations, factor, whitened, gradient);
        for (int k = 0; k < theta.length; k++) {
            Kernel.Prior prior = priors.get(k);
            loss += prior.weight() * Math.pow(theta[k] - prior.centre(), 2) / 2;
            gradient[k] += prior.weight() * (theta[k] - prior.centre());
        }
        return loss;
    }

    /** W is the inverse of K, less vv' for each of the whitened vectors turned back. */
    private void addGradient(
            Kernel kernel,
            Kernel.Points points,
            double[] deviations,
            double[][] factor,
            List<double[]> whitened,
            double[] gradient) {
        double[][] inverse = Triangular.inverseOfProduct(factor, job);
        double[][] removed =
                whitened.stream().map(each -> Triangular.solve(factor, each)).toArray(double[][]::new);
        double[] noiseWeights = new double[deviations.length];
        double rho = kernel.rho();
        for (int i = 0; i < deviations.length; i++) {
            int row = i;
            double[] weights = inverse[i];
            Vectors.addAll(
                    weights,
                    Arrays.stream(removed).mapToDouble(each -> -each[row]).toArray(),
                    removed,
                    removed.length,
                    i,
                    weights.length);
            // Only the upper triangle is visited, so the diagonal counts half.
            weights[i] /= 2;
            kernel.addSlopes(points, i, weights, gradient);
            for (int j = i, end = seriesEnd(i); j < end; j++) {
                int lag = times[j] - times[i];
                double weight = weights[j] * deviations[i] * deviations[j];
                double before = lag == 0 ? 0 : weight * Math.pow(rho, lag - 1);
                noiseWeights[i] += lag == 0 ? weight : before * rho;
                noiseWeights[j] += lag == 0 ? weight : before * rho;
                gradient[gradient.length - 1] += before * lag * (1 - rho * rho);
            }
        }
        double total = Arrays.stream(noiseWeights).sum();
        for (int j = 0; j < scaled.length; j++) {
            gradient[scaled.length + j] += Vectors.dot(noiseWeights, scaled[j]) - total * means[j];
        }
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
