package dev.hedgerow.search.strategy;

import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.LinearOptimizer;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.ValuedPlan;

/** Solves the LP at points of the region, and offers each optimum to the search's bounds. */
public record ScenarioSolver(Problem problem, LinearOptimizer optimizer, SearchBounds bounds) {
    /** The LP's optimal vertex, or a ray along which it is unbounded. */
    public record Solution(ValuedPlan priced, boolean ray, double value, double[] prices) {}

    /** Throws {@link NoOptimum} if the program is infeasible. */
    public Solution at(double[] z) {
        Answer answer = optimizer.maximize(problem.costsAt(z));
        if (answer instanceof Answer.Vertex vertex) {
            ValuedPlan priced = problem.price(vertex.point());
            bounds.offerOptimum(priced, z, vertex.prices());
            return new Solution(priced, false, priced.at(z), vertex.prices());
        }
        if (answer instanceof Answer.Ray ray) {
            return new Solution(problem.price(ray.direction()), true, Double.POSITIVE_INFINITY, new double[0]);
        }
        throw NoOptimum.infeasible();
    }

    /** The same where a ray shows that the problem is unbounded. */
    public Solution vertexAt(double[] z) {
        Solution solution = at(z);
        if (solution.ray()) {
            throw unbounded(solution.priced().x());
        }
        return solution;
    }

    public ValuedPlan anyPoint() {
        if (optimizer.maximize(new double[problem.program().variables().size()]) instanceof Answer.Vertex vertex) {
            return problem.price(vertex.point());
        }
        throw NoOptimum.infeasible();
    }

    /** The verdict on an improving ray, which needs a point to start from. */
    public NoOptimum unbounded(double[] direction) {
        return NoOptimum.unbounded(anyPoint().x(), direction);
    }
}
