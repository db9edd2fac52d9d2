package dev.hedgerow.region;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.TallQr;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Regions for coefficients that were themselves observed: Hotelling's ellipsoid, or Bonferroni's box for few rows. */
public final class SampleRegions {
    /** A column that the others give to this share of its spread adds no direction. */
    private static final double DEPENDENT = 1e-9;

    private SampleRegions() {}

    /** @param next whether the promise is about one more row, and not about the mean */
    public static Region around(double[] means, double[][] columns, double confidence, boolean next, Job job) {
        int rows = columns[0].length;
        double[][] deviations = new double[columns.length][];
        Arrays.setAll(
                deviations,
                j -> Arrays.stream(columns[j]).map(value -> value - means[j]).toArray());
        double[] lengths = Arrays.stream(deviations).mapToDouble(Vectors::norm).toArray();
        double scale = 1 / Math.sqrt(rows * (rows - 1.0));
        double noise = next ? Quantiles.t(rows - 1, confidence) * Math.sqrt(rows) : 0;
        long varying = Arrays.stream(lengths).filter(length -> length > 0).count();
        if (rows < 2 * varying) {
            return new Box(
                    means,
                    Vectors.times(scale, lengths),
                    Quantiles.t(rows - 1, 1 - (1 - confidence) / (2 * varying)) + noise);
        }
        double[][] r = TallQr.of(deviations, job);
        double[][] factor = new double[r.length][];
        Arrays.setAll(
                factor, j -> Arrays.stream(r).mapToDouble(row -> scale * row[j]).toArray());
        int rank = (int) IntStream.range(0, r.length)
                .filter(j -> Math.abs(r[j][j]) > DEPENDENT * lengths[j])
                .count();
        return new Ellipsoid(
                means,
                factor,
                rank == 0
                        ? 0
                        : Quantiles.radius(rank, rows - rank, confidence) * Math.sqrt((rows - 1.0) / (rows - rank))
                                + noise);
    }
}
