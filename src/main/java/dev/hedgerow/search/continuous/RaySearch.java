package dev.hedgerow.search.continuous;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.LinearOptimizer;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.ValuedPlan;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a ray that gains under some costs of the region, which a climb among vertices need never come near.
 *
 * <p>It starts from a ray along each estimated variable that has one. A ray that does not gain would break even if the
 * region were larger by some factor; any ray that gains at those costs needs a smaller factor, and is taken next. Like
 * the climb, this can end at a local best.
 */
final class RaySearch {
    /** A ray that needs the region larger by more than this is not followed. */
    private static final double FARTHEST = 1e6;

    private final Problem problem;
    private final LinearOptimizer optimizer;
    private final Set<VertexOrRay> seen = new HashSet<>();

    RaySearch(Problem problem, LinearOptimizer optimizer) {
        this.problem = problem;
        this.optimizer = optimizer;
    }

    Optional<double[]> improvingRay() {
        // One LP checks all variables that are unbounded on one side only, which in most models is all there are.
        double[] outward = new double[problem.program().variables().size()];
        for (int k = 0; k < problem.dimension(); k++) {
            int j = problem.columns()[k];
            outward[j] = ((isOpen(j, 1) ? 1 : 0) - (isOpen(j, -1) ? 1 : 0)) * problem.typicalCosts()[j];
        }
        Answer.Ray joint = Vectors.sumOfSizes(outward) == 0 ? null : optimizer.risingRay(outward);
        Optional<double[]> found = gainFrom(joint);
        for (int k = 0; k < problem.dimension() && found.isEmpty(); k++) {
            int j = problem.columns()[k];
            if (joint != null || outward[j] == 0) {
                found = gainFrom(along(j, 1)).or(() -> gainFrom(along(j, -1)));
            }
        }
        return found;
    }

    private boolean isOpen(int column, int side) {
        Variable variable = problem.program().variables().get(column);
        return Double.isInfinite(side > 0 ? variable.upper() : variable.lower());
    }

    /** A ray that moves the variable to this side, with the other variables at their least loss. */
    private Answer.@Nullable Ray along(int column, int side) {
        if (!isOpen(column, side)) {
            return null;
        }
        double[] costs = problem.costsAtCenter();
        costs[column] = side * FARTHEST * problem.typicalCosts()[column];
        return optimizer.risingRay(costs);
    }

    private Optional<double[]> gainFrom(Answer.@Nullable Ray start) {
        Answer.Ray next = start;
        double least = FARTHEST;
        while (next != null) {
            ValuedPlan ray = problem.price(next.direction());
            if (ray.atBest() > Tolerances.RAY_GAIN * ray.magnitude()) {
                return Optional.of(ray.x());
            }
            double factor = -ray.central() / ray.spread();
            if (!(factor < least * (1 - Tolerances.RAY_GAIN)) || !seen.add(VertexOrRay.of(ray, true))) {
                return Optional.empty();
            }
            least = factor;
            next = optimizer.risingRay(
                    problem.costsAt(Vectors.times(factor, problem.region().extreme(ray.exposure()))));
        }
        return Optional.empty();
    }
}
