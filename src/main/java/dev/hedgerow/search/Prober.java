package dev.hedgerow.search;

import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.Oracle;

/** Solves the LP at points of the region, and shows each optimum to the bracket. */
record Prober(Problem problem, Oracle oracle, Bracket bracket) {

    /** The LP's optimal vertex, or a ray along which it is unbounded. */
    record Probe(ValuedPlan priced, boolean ray, double value, double[] prices) {}

    /** Throws {@link NoOptimum} if the program is infeasible. */
    Probe at(double[] z) {
        Answer answer = oracle.maximize(problem.costsAt(z));
        if (answer instanceof Answer.Vertex vertex) {
            ValuedPlan priced = problem.price(vertex.point());
            bracket.offerOptimum(priced, z, vertex.prices());
            return new Probe(priced, false, priced.at(z), vertex.prices());
        }
        if (answer instanceof Answer.Ray ray) {
            return new Probe(problem.price(ray.direction()), true, Double.POSITIVE_INFINITY, new double[0]);
        }
        throw NoOptimum.infeasible();
    }

    ValuedPlan anyPoint() {
        if (oracle.maximize(new double[problem.program().variables().size()]) instanceof Answer.Vertex vertex) {
            return problem.price(vertex.point());
        }
        throw NoOptimum.infeasible();
    }

    /** The verdict on a ray that pays, which needs a point to start from. */
    NoOptimum unbounded(double[] direction) {
        return NoOptimum.unbounded(anyPoint().x(), direction);
    }
}
