package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.LpSolver;
import java.util.Arrays;

/**
 * Algorithm 1 of Bouza-Herrera, Allende-Alonso and Chen (2008), after Morita, Ishii and Nishida (1989): the decision
 * whose worst value over an ellipsoid is best.
 *
 * <p>It is simplicial decomposition. Each LP gives a bound and a vertex; the best mixture of the vertices gives a
 * decision and the next costs. The two meet after finitely many steps.
 */
final class Minimax {
    /** Iterations in a row, for each estimated cost and one more, that may improve neither end before it gives up. */
    private static final int PATIENCE = 50;

    private final Problem problem;
    private final LpSolver lp;
    private final Bracket bracket;
    private final Hull hull;

    Minimax(Problem problem, LpSolver lp, Bracket bracket, Job job) {
        this.problem = problem;
        this.lp = lp;
        this.bracket = bracket;
        this.hull = new Hull(problem, job);
    }

    /** Searches until the bracket closes, or rounding keeps it from closing further. */
    Status run() {
        double[] z = new double[problem.dimension()];
        int fruitless = 0;
        while (fruitless < PATIENCE * (problem.dimension() + 1)) {
            int improvements = bracket.improvements();
            if (!solveAt(z)) {
                return Status.INFEASIBLE;
            }
            if (!hull.optimise()) {
                return Status.UNBOUNDED;
            }
            bracket.offer(problem.price(hull.mixture()));
            bracket.reportIteration();
            if (bracket.isClosed() || Arrays.equals(z, hull.worstCosts())) {
                break;
            }
            z = hull.worstCosts();
            fruitless = bracket.improvements() > improvements ? 0 : fruitless + 1;
        }
        return Status.BEST_FOUND;
    }

    /** Solves the LP at z and adds its vertex or ray to J; false if the program is infeasible. */
    private boolean solveAt(double[] z) {
        Answer answer = lp.maximize(problem.costsAt(z));
        if (answer instanceof Answer.Vertex vertex) {
            Priced priced = problem.price(vertex.point());
            bracket.offerOptimum(priced, z);
            hull.add(Atom.vertex(priced));
            return true;
        }
        if (answer instanceof Answer.Ray ray && (!hull.isEmpty() || addAnyPoint())) {
            hull.add(Atom.ray(problem.price(ray.direction())));
            return true;
        }
        return false;
    }

    /** A ray needs a point to start from. */
    private boolean addAnyPoint() {
        if (lp.maximize(new double[problem.program().variables().size()]) instanceof Answer.Vertex vertex) {
            hull.add(Atom.vertex(problem.price(vertex.point())));
            return true;
        }
        return false;
    }
}
