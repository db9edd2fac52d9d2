package dev.hedgerow.search.annealing;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** The step Du, with u uniform on -1 to 1. Each success draws D towards a multiple of the move's size. */
final class DiagonalSteps implements StepRule {
    /** A coordinate that rests on the region's edge must not lose its step for good. */
    private static final double NARROWEST = 1e-3;

    private final double[] sizes;
    private final double least;
    private final double damping;
    private final double weight;

    DiagonalSteps(int dimension, double size, double damping, double weight) {
        this.sizes = new double[dimension];
        this.least = NARROWEST * size;
        this.damping = damping;
        this.weight = weight;
        Arrays.fill(sizes, size);
    }

    @Override
    public double[] draw(DoubleSupplier uniform) {
        double[] step = new double[sizes.length];
        Arrays.setAll(step, k -> sizes[k] * (2 * uniform.getAsDouble() - 1));
        return step;
    }

    @Override
    public void moved(double[] from, double[] to) {
        for (int k = 0; k < sizes.length; k++) {
            double size = (1 - damping) * sizes[k] + damping * weight * Math.abs(to[k] - from[k]);
            sizes[k] = Math.max(least, Math.min(WIDEST, size));
        }
    }
}
