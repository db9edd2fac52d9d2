package dev.hedgerow.search.continuous;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.ValuedPlan;
import dev.hedgerow.search.strategy.ScenarioSolver;
import dev.hedgerow.search.strategy.SearchBounds;
import dev.hedgerow.search.strategy.Strategy;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Algorithm 1 of Bouza-Herrera, Allende-Alonso and Chen (2008), after Morita, Ishii and Nishida (1989): the decision
 * whose worst value over an ellipsoid is best.
 *
 * <p>It is simplicial decomposition. Each LP gives a bound and a vertex; the best mixture of the vertices gives a
 * decision and the next costs. The two meet after finitely many steps.
 */
public final class SimplicialDecomposition implements Strategy {
    /** Iterations in a row, for each estimated cost and one more, that may improve neither end before it gives up. */
    private static final int PATIENCE = 50;
    /** A walk adds to J until it holds this many numbers, so that a long walk cannot fill the heap. */
    private static final int WALK_NUMBERS = 2_000_000;

    /** From this many vertices in the mixture, settling it costs more than an LP. */
    private static final int WIDE = 64;

    private final ScenarioSolver scenarios;
    private final Problem problem;
    private final SearchBounds bounds;
    private final RestrictedMaster master;

    public SimplicialDecomposition(ScenarioSolver scenarios, Job job) {
        this.scenarios = scenarios;
        this.problem = scenarios.problem();
        this.bounds = scenarios.bounds();
        this.master = new RestrictedMaster(problem, job);
    }

    /** Starts from the vertices of a search of the same program, at another radius. */
    public SimplicialDecomposition(ScenarioSolver scenarios, SimplicialDecomposition earlier, Job job) {
        this(scenarios, job);
        double factor = problem.region().radius() / earlier.problem.region().radius();
        earlier.master.members().forEach(member -> master.add(member.scaled(factor)));
        mix();
    }

    public RestrictedMaster master() {
        return master;
    }

    @Override
    public double valueAt(double[] z) {
        ScenarioSolver.Solution solution = scenarios.at(z);
        if (master.members().size()
                <= WALK_NUMBERS / (problem.program().variables().size() + problem.dimension() + 50)) {
            keep(solution);
        }
        return solution.value();
    }

    /** Searches until the gap closes, or rounding keeps it from closing further. */
    @Override
    public void run() {
        double[] z = new double[problem.dimension()];
        int fruitless = 0;
        while (fruitless < PATIENCE * (problem.dimension() + 1)) {
            int improvements = bounds.improvements();
            ScenarioSolver.Solution solution = scenarios.at(z);
            if (master.support().size() >= WIDE && !master.admit(frankWolfeVertices(solution))) {
                throw master.unbounded();
            }
            keep(solution);
            mix();
            bounds.endIteration();
            if (bounds.isClosed() || Arrays.equals(z, master.worstCosts())) {
                return;
            }
            z = master.worstCosts();
            fruitless = bounds.improvements() > improvements ? 0 : fruitless + 1;
        }
    }

    /** Goes on, whatever the gap, until the LP confirms that nothing gains at the worst costs. They then single out the optimum's face. */
    public void runToTheEnd() {
        boolean confirmed = false;
        for (int round = 0; round < PATIENCE * (problem.dimension() + 1) && !confirmed; round++) {
            double[] z = master.worstCosts();
            ScenarioSolver.Solution solution = scenarios.at(z);
            double rounding = Tolerances.VALUE_ROUNDING * solution.priced().magnitude();
            confirmed = solution.value() - master.level() <= rounding && !solution.ray();
            keep(solution);
            if (!confirmed) {
                mix();
                confirmed = Arrays.equals(z, master.worstCosts());
            }
            bounds.endIteration();
        }
    }

    /** The new vertices that some Frank-Wolfe steps from the best mixture meet. It ends at the first that is known. */
    private List<VertexOrRay> frankWolfeVertices(ScenarioSolver.Solution first) {
        ValuedPlan start = problem.price(master.mixture());
        double central = start.central();
        double[] exposure = start.exposure();
        Set<VertexOrRay> met = new LinkedHashSet<>();
        for (ScenarioSolver.Solution solution = first;
                !solution.ray() && met.size() < master.support().size() / 4; ) {
            VertexOrRay vertex = VertexOrRay.vertex(solution.priced());
            double[] change = vertex.exposure().clone();
            Vectors.add(change, -1, exposure);
            double length = Vectors.norm(exposure);
            double along = Vectors.dot(change, exposure) / length;
            double gain = vertex.central() - central - along;
            boolean gainful = gain > Tolerances.VALUE_ROUNDING * start.magnitude();
            if (!gainful || master.members().contains(vertex) || !met.add(vertex)) {
                break;
            }
            // Newton's step along the line to the vertex.
            double step = Math.min(1, gain * length / Math.abs(Vectors.dot(change, change) - along * along));
            central += step * (vertex.central() - central);
            Vectors.add(exposure, step, change);
            solution = scenarios.at(Vectors.times(-1, problem.region().extreme(exposure)));
        }
        return List.copyOf(met);
    }

    private void mix() {
        if (!master.optimise()) {
            throw master.unbounded();
        }
        bounds.offer(problem.price(master.mixture()));
    }

    private void keep(ScenarioSolver.Solution solution) {
        if (solution.ray() && master.members().isEmpty()) {
            master.add(VertexOrRay.vertex(scenarios.anyPoint()));
        }
        master.add(VertexOrRay.of(solution.priced(), solution.ray()));
    }
}
