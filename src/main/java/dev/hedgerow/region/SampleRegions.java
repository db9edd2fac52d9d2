package dev.hedgerow.region;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.TallQr;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Regions for coefficients that were themselves observed: Hotelling's ellipsoid, or Bonferroni's box for few rows. */
public final class SampleRegions {
    /** A column that the others give to this share of its spread adds no direction. */
    private static final double DEPENDENT = 1e-9;

    private SampleRegions() {}

    /** @param next whether the promise is about one more row, and not about the mean */
    public static RegionFamily around(double[] means, double[][] columns, boolean next, Job job) {
        int rows = columns[0].length;
        double[][] deviations = new double[columns.length][];
        Arrays.setAll(
                deviations,
                j -> Arrays.stream(columns[j]).map(value -> value - means[j]).toArray());
        double[] lengths = Arrays.stream(deviations).mapToDouble(Vectors::norm).toArray();
        double scale = 1 / Math.sqrt(rows * (rows - 1.0));
        DoubleUnaryOperator noise = confidence -> next ? Quantiles.t(rows - 1, confidence) * Math.sqrt(rows) : 0;
        int varying = (int) Arrays.stream(lengths).filter(length -> length > 0).count();
        if (rows < 2 * varying) {
            return new RegionFamily(
                    new Box(means, Vectors.times(scale, lengths), 1),
                    varying,
                    (confidence, sides) -> Quantiles.t(rows - 1, 1 - (1 - confidence) / (2 * sides))
                            + noise.applyAsDouble(confidence));
        }
        double[][] r = TallQr.of(deviations, job);
        double[][] factor = new double[r.length][];
        Arrays.setAll(
                factor, j -> Arrays.stream(r).mapToDouble(row -> scale * row[j]).toArray());
        int rank = (int) IntStream.range(0, r.length)
                .filter(j -> Math.abs(r[j][j]) > DEPENDENT * lengths[j])
                .count();
        return new RegionFamily(
                new Ellipsoid(means, factor, 1),
                rank,
                (confidence, n) -> n == 0
                        ? 0
                        : Quantiles.radius(n, rows - n, confidence) * Math.sqrt((rows - 1.0) / (rows - n))
                                + noise.applyAsDouble(confidence));
    }
}
