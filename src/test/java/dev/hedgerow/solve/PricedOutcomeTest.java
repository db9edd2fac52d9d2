package dev.hedgerow.solve;

import static dev.hedgerow.solve.CurvedJobs.HILL;
import static dev.hedgerow.solve.CurvedJobs.model;
import static dev.hedgerow.solve.CurvedJobs.plan;
import static dev.hedgerow.solve.CurvedJobs.table;
import static dev.hedgerow.solve.CurvedJobs.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Status;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A variable that stands for the outcome, held to the same job on a column of profit. */
class PricedOutcomeTest {
    private final Observations table = table(50, 2, HILL, 1, 1);

    private static LinearProgram.Builder priced(Sense sense, double price, double cost) {
        return LinearProgram.builder(sense)
                .variable(Variable.named("y").costing(price))
                .variable(Variable.named("x1").between(1, 9).costing(cost))
                .variable(Variable.named("x2").between(1, 9).costing(2 * cost));
    }

    @ParameterizedTest
    @CsvSource({
        "LINEAR,MAXIMIZE,4.5,TOTAL", "LINEAR,MAXIMIZE,-2,NEXT", "LINEAR,MINIMIZE,-2,TOTAL", "LINEAR,MINIMIZE,3,NEXT",
        "SMOOTH,MAXIMIZE,4.5,TOTAL", "SMOOTH,MAXIMIZE,-2,NEXT", "SMOOTH,MINIMIZE,-2,TOTAL", "SMOOTH,MINIMIZE,3,NEXT"
    })
    void thePlanIsThatOfTheEquivalentProfit(Shape shape, Sense sense, double price, Target target) {
        double cost = -1.5 * sense.sign();
        Observations profit = with(
                table, "y", i -> price * table.column(2)[i] + cost * (table.column(0)[i] + 2 * table.column(1)[i]));
        LinearProgram unpriced = LinearProgram.builder(sense)
                .variable(Variable.named("x1").between(1, 9))
                .variable(Variable.named("x2").between(1, 9))
                .build();
        Method.Builder method = Method.builder().shape(shape).target(target);
        Result wanted = Problems.solve(unpriced, profit, method);

        Result result = Problems.solve(priced(sense, price, cost).build(), table, method);

        double[] x = plan(result);
        assertThat(x).containsExactly(plan(wanted), within(0.05));
        assertThat(result.objective()).isCloseTo(wanted.objective(), within(0.01));
        assertThat(result.expected())
                .isCloseTo(price * result.solution().get("y") + cost * (x[0] + 2 * x[1]), within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void theOutcomeMayNotStandInAConstraint(Shape shape) {
        LinearProgram model = priced(Sense.MAXIMIZE, 4.5, -1)
                .atMost("store", Map.of("y", 1), 40)
                .build();

        Result result = Problems.solve(model, table, Method.builder().shape(shape));

        assertThat(result.status()).isEqualTo(Status.REJECTED);
        assertThat(result.error().message()).contains("only in the objective", "store");
    }
}
