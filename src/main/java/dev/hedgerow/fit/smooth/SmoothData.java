package dev.hedgerow.fit.smooth;

import dev.hedgerow.fit.Groups;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;

/**
 * The data of a smooth fit: y = H&beta; + f(u) + noise. The arrays are shared, and never changed.
 *
 * @param scaled the amounts u, each from 0 to 1 over its past range, by columns
 * @param linear the columns of H, without the constant or the groups
 * @param groups each has a fixed part of its own, and its rows are in time order. A table without groups is one group.
 * @param mix each group's share in the fixed part of a plan; empty if the linear columns already make a constant
 * @param serial whether the noise follows the row before
 */
public record SmoothData(
        double[][] scaled, double[][] linear, double[] outcomes, Groups groups, double[] mix, boolean serial) {
    int rows() {
        return outcomes.length;
    }

    int amounts() {
        return scaled.length;
    }

    boolean hasLevels() {
        return mix.length > 0;
    }

    /** &nu; - p. */
    public int degreesOfFreedom() {
        return rows() - linear.length - mix.length;
    }

    double[][] scaledAt(int[] rows) {
        return pick(scaled, rows);
    }

    static double[][] pick(double[][] columns, int[] rows) {
        return Arrays.stream(columns).map(column -> Vectors.pick(column, rows)).toArray(double[][]::new);
    }
}
