package dev.hedgerow.search;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.Oracle;
import dev.hedgerow.model.Variable;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a ray that pays under some costs of the region, which a climb among vertices need never come near.
 *
 * <p>It starts from a ray along each estimated variable that has one. A ray that does not pay would break even if the
 * region were larger by some factor; any ray that gains at those costs needs a smaller factor, and is taken next. Like
 * the climb, this can end at a local best.
 */
final class RayHunt {
    /** A gain below this share of its terms is rounding. */
    private static final double GAIN = 1e-9;
    /** A ray that needs the region larger by more than this leads nowhere. */
    private static final double FARTHEST = 1e6;

    private final Problem problem;
    private final Oracle oracle;
    private final Set<Atom> seen = new HashSet<>();

    RayHunt(Problem problem, Oracle oracle) {
        this.problem = problem;
        this.oracle = oracle;
    }

    Optional<double[]> oneThatPays() {
        // One LP clears all variables that can run off one way only, which in most models is all there are.
        double[] outward = new double[problem.program().variables().size()];
        for (int k = 0; k < problem.dimension(); k++) {
            int j = problem.column(k);
            outward[j] = ((isOpen(j, 1) ? 1 : 0) - (isOpen(j, -1) ? 1 : 0)) * problem.typicalCosts()[j];
        }
        Answer.Ray joint = Vectors.sumOfSizes(outward) == 0 ? null : oracle.risingRay(outward);
        Optional<double[]> found = gainFrom(joint);
        for (int k = 0; k < problem.dimension() && found.isEmpty(); k++) {
            int j = problem.column(k);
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
        double[] costs = problem.costsAt(new double[problem.dimension()]);
        costs[column] = side * FARTHEST * problem.typicalCosts()[column];
        return oracle.risingRay(costs);
    }

    private Optional<double[]> gainFrom(Answer.@Nullable Ray start) {
        Answer.Ray next = start;
        double least = FARTHEST;
        while (next != null) {
            ValuedPlan ray = problem.price(next.direction());
            if (ray.atBest() > GAIN * ray.magnitude()) {
                return Optional.of(ray.x());
            }
            double factor = -ray.central() / ray.spread();
            if (!(factor < least * (1 - GAIN)) || !seen.add(Atom.ray(ray))) {
                return Optional.empty();
            }
            least = factor;
            next = oracle.risingRay(
                    problem.costsAt(Vectors.times(factor, problem.region().extreme(ray.exposure()))));
        }
        return Optional.empty();
    }
}
