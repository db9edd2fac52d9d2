package dev.hedgerow.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The decision whose best value over the region is best. That maximises a convex function, so the climb (a vertex, its
 * best costs, their vertex) can end on a lower peak. Only where few corners can hold the optimum is it proved, by trying
 * them all.
 */
final class Climb implements Strategy {
    /** Each variable of either sign doubles the corners to try. */
    private static final int MOST_UNSIGNED = 8;
    /** A rise below this share of its terms is rounding. */
    private static final double RISE = 1e-12;

    private final Prober prober;
    private final Problem problem;
    private final Bracket bracket;
    private final Set<Atom> polished = new HashSet<>();
    private @Nullable ValuedPlan unpolished;

    Climb(Prober prober) {
        this.prober = prober;
        this.problem = prober.problem();
        this.bracket = prober.bracket();
    }

    /** Whether the search proves its optimum. */
    static boolean isExact(Problem problem) {
        return problem.hasCorners() && problem.unsigned().length <= MOST_UNSIGNED;
    }

    @Override
    public double probe(double[] z) {
        ValuedPlan vertex = vertexAt(z);
        if (unpolished == null || vertex.atBest() > unpolished.atBest()) {
            unpolished = vertex;
        }
        return vertex.at(z);
    }

    @Override
    public void polish() {
        if (unpolished != null && polished.add(Atom.vertex(unpolished))) {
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
            climb(plugIn, bracket::reportIteration);
            new RayHunt(problem, prober.oracle()).oneThatPays().ifPresent(ray -> {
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
            proofs.add(new Proof(z, bounded(z).prices(), List.of()));
            if (corner == corners - 1) {
                bracket.proveBest(proofs);
            }
            bracket.reportIteration();
        }
    }

    private void climb(ValuedPlan start, Runnable afterStep) {
        ValuedPlan next = start;
        ValuedPlan last;
        do {
            last = next;
            next = vertexAt(bestCosts(last));
            afterStep.run();
        } while (next.atBest() > last.atBest() + RISE * last.magnitude());
    }

    /** Where the vertex is indifferent to a cost, the cost is the one most likely to tempt the next vertex. */
    private double[] bestCosts(ValuedPlan vertex) {
        double[] z = problem.region().extreme(vertex.exposure());
        if (vertex.spread() == 0 || problem.hasCorners()) {
            double[] tempting = problem.favouring(problem.signs());
            Arrays.setAll(z, k -> z[k] == 0 ? tempting[k] : z[k]);
        }
        return z;
    }

    private ValuedPlan vertexAt(double[] z) {
        return bounded(z).priced();
    }

    private Prober.Probe bounded(double[] z) {
        Prober.Probe probe = prober.at(z);
        if (probe.ray()) {
            throw prober.unbounded(probe.priced().x());
        }
        return probe;
    }
}
