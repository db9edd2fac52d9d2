package dev.hedgerow.search.problem;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.Duality;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A point of each region, and prices that bound the LP there.
 *
 * @param z the objective's
 * @param prices for the program's rows, and then for the uncertain limits; empty if none are known
 * @param limitPoints one for each uncertain limit
 */
public record Proof(double[] z, double[] prices, List<double[]> limitPoints) {
    /** Whether every point lies in its region, and every row has a price. */
    public boolean fits(Problem problem) {
        List<UncertainLimit> limits = problem.limits();
        return prices.length >= problem.program().constraints().size() + limits.size()
                && limitPoints.size() == limits.size()
                && problem.region().norm().holds(z)
                && IntStream.range(0, limits.size())
                        .allMatch(k -> limits.get(k).region().norm().holds(limitPoints.get(k)));
    }

    /** The most that any decision is worth at z, by weak duality. It is worked out from a point near the optimum, which saves digits. */
    public double bound(Problem problem, ValuedPlan near) {
        return near.at(z) + Duality.gap(program(problem), problem.costsAt(z), problem.typicalCosts(), prices, near.x());
    }

    /** The program that the prices are for. */
    public LinearProgram program(Problem problem) {
        LinearProgram program = problem.program();
        if (limitPoints.isEmpty()) {
            return program;
        }
        List<Constraint> rows = new ArrayList<>(program.constraints());
        IntStream.range(0, limitPoints.size())
                .forEach(k -> rows.add(problem.limits().get(k).at(limitPoints.get(k))));
        return new LinearProgram(program.sense(), program.variables(), rows, program.offset());
    }

    /** What a unit more of each row's limit, and then of each uncertain limit, adds to the planner's objective. */
    public double[] shadowPrices(Problem problem) {
        int rows = problem.program().constraints().size();
        double[] shadow = Arrays.copyOf(prices, rows + limitPoints.size());
        for (int k = 0; k < limitPoints.size(); k++) {
            shadow[rows + k] *= problem.limits().get(k).sign();
        }
        return Vectors.times(problem.program().sense().sign(), shadow);
    }
}
