package dev.hedgerow.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Status;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WideOptimumTest {
    /** With equal costs and independent errors, the best shares are in proportion to one over each variance. */
    @Test
    void sharesOverManyCostsMatchTheClosedForm() {
        int costs = 200;
        List<String> names = IntStream.range(0, costs).mapToObj(j -> "x" + j).toList();
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        names.forEach(name -> model.variable(Variable.named(name)));
        model.between("all", names.stream().collect(Collectors.toMap(name -> name, name -> 1)), 1, 1);
        // Each option is tried twice alone, in an amount of its own, and returns 5 a unit give or take 1.
        double[][] columns = new double[costs + 1][2 * costs];
        double information = 0;
        for (int j = 0; j < costs; j++) {
            double amount = 1 + j / 100.0;
            information += 2 * amount * amount;
            for (int side = 0; side < 2; side++) {
                columns[j][2 * j + side] = amount;
                columns[costs][2 * j + side] = 5 * amount + 2 * side - 1;
            }
        }

        Result result = new Solver()
                .solve(Request.of(
                        model.build(),
                        Observations.ofColumns(
                                Stream.concat(names.stream(), Stream.of("y")).toList(), columns)));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective())
                .isCloseTo(5 - result.region().radius() * Math.sqrt(2 / information), within(1e-6));
        assertThat(result.iterations()).isLessThan(costs / 2);
    }
}
