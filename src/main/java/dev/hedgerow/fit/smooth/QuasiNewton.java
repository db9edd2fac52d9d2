package dev.hedgerow.fit.smooth;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Minimises a smooth loss within a box, by projected BFGS steps. Commons Math has no method that takes both a gradient and
 * bounds, and its BOBYQA needs hundreds of evaluations where this needs tens.
 */
final class QuasiNewton {
    private static final int MOST_STEPS = 150;
    private static final int MOST_HALVINGS = 20;

    /** Armijo's share of the predicted fall that a step must achieve. */
    private static final double SUFFICIENT = 1e-4;

    /** A log likelihood that can fall by less than this has converged. */
    private static final double NEGLIGIBLE = 2e-4;

    /** A function with its gradient. */
    interface Loss {
        /** Adds the gradient to an array of zeros. Infinite where the function cannot be worked out. */
        double at(double[] point, double[] gradient);
    }

    private QuasiNewton() {}

    static double[] minimize(Loss loss, double[] start, double[] least, double[] most, IntConsumer afterStep) {
        int size = start.length;
        double[] point = start;
        double[] gradient = new double[size];
        double value = loss.at(point, gradient);
        double[][] curvature = new double[size][size];
        IntStream.range(0, size).forEach(k -> curvature[k][k] = 4);
        for (int step = 1; step <= MOST_STEPS; step++) {
            double[] direction = direction(curvature, point, gradient, least, most);
            if (!(-Vectors.dot(gradient, direction) > NEGLIGIBLE)) {
                break;
            }
            double length = 1
                    / Math.max(1, Arrays.stream(direction).map(Math::abs).max().orElseThrow());
            double[] next = new double[size];
            double[] move = new double[size];
            double[] nextGradient = new double[size];
            double nextValue = Double.POSITIVE_INFINITY;
            for (int halvings = 0;
                    !(nextValue < value + SUFFICIENT * Vectors.dot(gradient, move));
                    halvings++, length /= 3) {
                if (halvings == MOST_HALVINGS) {
                    return point;
                }
                for (int k = 0; k < size; k++) {
                    next[k] = Math.max(least[k], Math.min(most[k], point[k] + length * direction[k]));
                    move[k] = next[k] - point[k];
                }
                Arrays.fill(nextGradient, 0);
                nextValue = loss.at(next, nextGradient);
            }
            double[] change = nextGradient.clone();
            Vectors.add(change, -1, gradient);
            update(curvature, move, change);
            point = next;
            value = nextValue;
            gradient = nextGradient;
            afterStep.accept(step);
        }
        return point;
    }

    /** Newton's direction among the coordinates that no bound holds. */
    private static double[] direction(
            double[][] curvature, double[] point, double[] gradient, double[] least, double[] most) {
        int[] free = IntStream.range(0, point.length)
                .filter(k -> gradient[k] > 0 ? point[k] > least[k] : point[k] < most[k])
                .toArray();
        double[][] factor = Arrays.stream(free)
                .mapToObj(k -> Vectors.pick(curvature[k], free))
                .toArray(double[][]::new);
        Triangular.factor(factor, 0, new Job());
        double[] steps = Triangular.solve(factor, Triangular.solveTransposed(factor, Vectors.pick(gradient, free)));
        double[] direction = new double[point.length];
        IntStream.range(0, free.length).forEach(k -> direction[free[k]] = -steps[k]);
        return direction;
    }

    /** The BFGS update, with Powell's damping to keep the matrix positive definite. */
    private static void update(double[][] curvature, double[] move, double[] change) {
        double[] expected = Vectors.dots(curvature, move);
        double predicted = Vectors.dot(move, expected);
        double seen = Vectors.dot(move, change);
        double trust = seen >= 0.2 * predicted ? 1 : 0.8 * predicted / (predicted - seen);
        double[] damped = Vectors.times(trust, change);
        Vectors.add(damped, 1 - trust, expected);
        for (int k = 0; k < move.length; k++) {
            Vectors.add(curvature[k], damped[k] / Vectors.dot(move, damped), damped);
            Vectors.add(curvature[k], -expected[k] / predicted, expected);
        }
    }
}
