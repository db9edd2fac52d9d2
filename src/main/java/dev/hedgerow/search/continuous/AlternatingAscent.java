package dev.hedgerow.search.continuous;

import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Proof;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.ValuedPlan;
import dev.hedgerow.search.strategy.NoOptimum;
import dev.hedgerow.search.strategy.ScenarioSolver;
import dev.hedgerow.search.strategy.SearchBounds;
import dev.hedgerow.search.strategy.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The decision whose best value over the region is best. That maximises a convex function, so the climb (a vertex, its
 * best costs, their vertex) can end on a local optimum. Only where few corners can hold the optimum is it proved, by
 * trying them all.
 */
public final class AlternatingAscent implements Strategy {
    /** Each variable of either sign doubles the corners to try. */
    private static final int MOST_UNSIGNED = 8;

    private final ScenarioSolver scenarios;
    private final Problem problem;
    private final SearchBounds bounds;
    private final Set<VertexOrRay> polished = new HashSet<>();
    private @Nullable ValuedPlan unpolished;

    public AlternatingAscent(ScenarioSolver scenarios) {
        this.scenarios = scenarios;
        this.problem = scenarios.problem();
        this.bounds = scenarios.bounds();
    }

    /** Whether the search proves its optimum. */
    public static boolean isExact(Problem problem) {
        return problem.hasCorners() && problem.unsigned().length <= MOST_UNSIGNED;
    }

    @Override
    public double valueAt(double[] z) {
        ValuedPlan vertex = vertexAt(z);
        if (unpolished == null || vertex.atBest() > unpolished.atBest()) {
            unpolished = vertex;
        }
        return vertex.at(z);
    }

    @Override
    public void polish() {
        if (unpolished != null && polished.add(VertexOrRay.vertex(unpolished))) {
            climb(unpolished, () -> {});
        }
        unpolished = null;
    }

    @Override
    public void run() {
        ValuedPlan plugIn = vertexAt(new double[problem.dimension()]);
        if (isExact(problem)) {
            tryCorners(problem.unsigned());
        } else {
            climb(plugIn, bounds::endIteration);
            new RaySearch(problem, scenarios.optimizer()).improvingRay().ifPresent(ray -> {
                throw NoOptimum.unbounded(plugIn.x(), ray);
            });
        }
    }

    private void tryCorners(int[] unsigned) {
        double[] signs = problem.signs();
        int corners = 1 << unsigned.length;
        List<Proof> proofs = new ArrayList<>();
        for (int corner = 0; corner < corners; corner++) {
            for (int bit = 0; bit < unsigned.length; bit++) {
                signs[unsigned[bit]] = (corner >> bit & 1) == 0 ? 1 : -1;
            }
            double[] z = problem.favouring(signs);
            proofs.add(new Proof(z, scenarios.vertexAt(z).prices(), List.of()));
            if (corner == corners - 1) {
                bounds.proveBest(proofs);
            }
            bounds.endIteration();
        }
    }

    private void climb(ValuedPlan start, Runnable afterStep) {
        ValuedPlan next = start;
        ValuedPlan last;
        do {
            last = next;
            next = vertexAt(bestCosts(last));
            afterStep.run();
        } while (next.atBest() > last.atBest() + Tolerances.SOLUTION_ROUNDING * last.magnitude());
    }

    /** A cost that does not affect the vertex is set to favour its variable, so that the next vertex may use it. */
    private double[] bestCosts(ValuedPlan vertex) {
        double[] z = problem.region().extreme(vertex.exposure());
        if (vertex.spread() == 0 || problem.hasCorners()) {
            double[] favourable = problem.favouring(problem.signs());
            Arrays.setAll(z, k -> z[k] == 0 ? favourable[k] : z[k]);
        }
        return z;
    }

    private ValuedPlan vertexAt(double[] z) {
        return scenarios.vertexAt(z).priced();
    }
}
