package dev.hedgerow.fit.smooth;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a smooth loss within a box, by projected Newton steps on an estimate of its curvature, which BFGS updates correct.
 * Commons Math has no method that takes both a gradient and bounds, and its BOBYQA needs hundreds of evaluations where this needs ten.
 */
final class QuasiNewton {
    private static final int MOST_STEPS = 150;
    private static final int MOST_CUTS = 20;

    /** Armijo's share of the predicted fall that a step must achieve. */
    private static final double SUFFICIENT = 1e-4;

    /** A log likelihood that can fall by less than this has converged. */
    private static final double NEGLIGIBLE = 2e-4;

    /** The curvature is corrected by so many of the latest steps. */
    private static final int REMEMBERED = 2;

    /** A step, and what it did to the gradient. */
    private record Secant(double[] move, double[] change) {}

    interface Loss {
        Point at(double[] place);
    }

    /** The loss at one place. */
    interface Point {
        double[] place();

        /** Infinite where the loss cannot be worked out. */
        double value();

        Derivatives derivatives();
    }

    /** @param curvature positive definite, and close to the second derivatives */
    record Derivatives(double[] gradient, double[][] curvature) {}

    private QuasiNewton() {}

    static Point minimize(Loss loss, Point start, double[] least, double[] most, IntConsumer afterStep) {
        Point point = start;
        List<Secant> secants = new ArrayList<>();
        double[] move = null;
        double[] before = new double[least.length];
        for (int step = 1; step <= MOST_STEPS && Double.isFinite(point.value()); step++) {
            Derivatives here = point.derivatives();
            if (move != null) {
                double[] change = here.gradient().clone();
                Vectors.add(change, -1, before);
                secants.add(new Secant(move, change));
            }
            secants.subList(Math.max(0, secants.size() - REMEMBERED), secants.size())
                    .forEach(each -> update(here.curvature(), each.move(), each.change()));
            double[] direction = direction(here.curvature(), point.place(), here.gradient(), least, most);
            Point next = -Vectors.dot(here.gradient(), direction) > NEGLIGIBLE
                    ? lower(loss, point, here.gradient(), direction, least, most)
                    : null;
            if (next == null) {
                break;
            }
            move = next.place().clone();
            Vectors.add(move, -1, point.place());
            before = here.gradient();
            point = next;
            afterStep.accept(step);
        }
        return point;
    }

    /** The first point along the direction that is low enough; null if there is none. */
    private static @Nullable Point lower(
            Loss loss, Point from, double[] gradient, double[] direction, double[] least, double[] most) {
        double length =
                1 / Math.max(1, Arrays.stream(direction).map(Math::abs).max().orElseThrow());
        for (int tried = 0; tried < MOST_CUTS; tried++, length /= 3) {
            double[] place = new double[direction.length];
            double predicted = 0;
            for (int k = 0; k < place.length; k++) {
                place[k] = Math.max(least[k], Math.min(most[k], from.place()[k] + length * direction[k]));
                predicted += gradient[k] * (place[k] - from.place()[k]);
            }
            Point next = loss.at(place);
            if (next.value() < from.value() + SUFFICIENT * predicted) {
                return next;
            }
        }
        return null;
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
