package dev.hedgerow.region;

import dev.hedgerow.fit.Design;
import dev.hedgerow.fit.Regression;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;

/**
 * The mean of some refits, and the sum of (refit - mean)(refit - mean)', in whitened coordinates.
 *
 * @param squares only the upper triangle is kept
 */
record Scatter(double[] mean, double[][] squares) {
    /** A direction with less than this share of its variance left is flat. */
    private static final double FLAT = 1e-14;

    static Scatter empty(int size) {
        return new Scatter(new double[size], new double[size][size]);
    }

    /** Takes in the refit that makes this many, by Welford's update. */
    void add(double[] shift, int count) {
        double[] deviation = shift.clone();
        Vectors.add(deviation, -1, mean);
        Vectors.add(mean, 1.0 / count, deviation);
        for (int j = 0; j < mean.length; j++) {
            Vectors.add(squares[j], deviation[j] * (count - 1) / count, deviation, j, mean.length);
        }
    }

    /** The rows of an L with LL' the costs' block of this scatter times the scale, in the costs' own coordinates. */
    double[][] costFactor(Design design, double scale, Job job) {
        Regression data = design.data();
        double[][] root = Arrays.stream(squares, data.nuisance(), squares.length)
                .map(row -> Vectors.times(scale, data.costsOf(row)))
                .toArray(double[][]::new);
        Triangular.factor(root, FLAT, job);
        double[][] factor = design.costFactor();
        for (int j = 0; j < factor.length; j++) {
            job.checkpoint();
            factor[j] = Vectors.dots(root, factor[j]);
        }
        return factor;
    }
}
