package dev.hedgerow.search;

import dev.hedgerow.linalg.Vectors;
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
record Proof(double[] z, double[] prices, List<double[]> limitPoints) {
    /** The program that the prices are for. */
    LinearProgram program(Problem problem) {
        LinearProgram program = problem.program();
        if (limitPoints.isEmpty()) {
            return program;
        }
        List<Constraint> rows = new ArrayList<>(program.constraints());
        IntStream.range(0, limitPoints.size())
                .forEach(k -> rows.add(problem.limits().get(k).at(limitPoints.get(k))));
        return new LinearProgram(program.sense(), program.variables(), rows, program.offset());
    }

    /** What a unit more of each of the program's limits adds to the planner's objective. */
    double[] shadowPrices(Problem problem) {
        int rows = problem.program().constraints().size();
        double[] shadow = Arrays.copyOf(prices, rows);
        for (int k = 0; k < limitPoints.size(); k++) {
            shadow[problem.limits().get(k).row()] += problem.limits().get(k).sign() * prices[rows + k];
        }
        return Vectors.times(problem.program().sense().sign(), shadow);
    }
}
