package dev.hedgerow.fit.smooth;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Features &phi; with cov(f(u), f(u')) close to &phi;(u)'&phi;(u'), from a pivoted Cholesky factor of the rows' covariance. With a
 * pivot for each distinct row it is exact, so short and long tables are fitted in one way.
 */
final class Basis {
    /** The pivots are chosen among this many rows. */
    static final int CANDIDATES = 4_000;

    /** A variance of this share of the noise's, or of this share of f's own, is left out. */
    private static final double OF_NOISE = 1e-6;

    private static final double OF_VARIANCE = 1e-12;

    private final Kernel kernel;
    private final Kernel.Points pivots;

    /** R, with R'R the covariance among the pivots. */
    private final double[][] factor;

    Basis(SmoothData data, Kernel kernel, int most, long seed, Job job) {
        int[] rows = data.rows() <= CANDIDATES
                ? IntStream.range(0, data.rows()).toArray()
                : new SplittableRandom(seed).ints(CANDIDATES, 0, data.rows()).toArray();
        double[][] scaled = data.scaledAt(rows);
        Kernel.Points candidates = kernel.points(scaled);
        double[] left =
                DoubleStream.generate(kernel::variance).limit(rows.length).toArray();
        double enough =
                Math.max(OF_NOISE * Math.pow(StatUtils.min(kernel.noise(scaled)), 2), OF_VARIANCE * kernel.variance());
        double[][] features = new double[Math.min(most, rows.length)][];
        int[] chosen = new int[features.length];
        int count = 0;
        for (int pivot = 0; count < features.length && left[pivot] > enough; count++) {
            job.checkpoint();
            int row = pivot;
            double[] feature = kernel.covariances(candidates, row, candidates, 0);
            Vectors.addAll(
                    feature,
                    Arrays.stream(features, 0, count)
                            .mapToDouble(each -> -each[row])
                            .toArray(),
                    features,
                    count,
                    0,
                    rows.length);
            features[count] = Vectors.times(1 / Math.sqrt(left[row]), feature);
            chosen[count] = row;
            for (int i = 0; i < rows.length; i++) {
                left[i] -= features[count][i] * features[count][i];
            }
            left[row] = 0;
            pivot = IntStream.range(0, rows.length)
                    .reduce((one, other) -> left[other] > left[one] ? other : one)
                    .orElseThrow();
        }
        int[] places = Arrays.copyOf(chosen, count);
        this.kernel = kernel;
        this.pivots = kernel.points(SmoothData.pick(scaled, places));
        this.factor = SmoothData.pick(Arrays.copyOf(features, count), places);
    }

    int size() {
        return factor.length;
    }

    /** The features of one point. */
    double[] at(Kernel.Points point) {
        return Triangular.solveTransposed(factor, kernel.covariances(point, 0, pivots, 0));
    }

    /** The features of many points, by columns. */
    double[][] columns(Kernel.Points points) {
        double[][] columns = new double[size()][];
        Arrays.setAll(columns, k -> kernel.covariances(pivots, k, points, 0));
        Triangular.solveTransposedRows(factor, columns);
        return columns;
    }
}
