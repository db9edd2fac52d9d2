package dev.hedgerow.solve;

import static dev.hedgerow.solve.Problems.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Status;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.solve.MinimaxPropertiesTest.Case;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;

@PropertyDefaults(tries = 200, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class SearchPropertiesTest {
    private static Method.Builder box() {
        return Method.builder().region(RegionKind.JACKKNIFE).formulas(Formulas.PUBLISHED);
    }

    @Property(seed = "1")
    void aBoxIsProvedByAnotherSolver(@ForAll long seed) {
        Case problem = Case.of(seed);
        Result result = solve(problem.model(), problem.table(), box());
        Referee referee = new Referee(problem.model(), result);
        switch (result.status()) {
            case INFEASIBLE ->
                assertThatThrownBy(() -> referee.optimum(Map.of())).isInstanceOf(NoFeasibleSolutionException.class);
            case UNBOUNDED ->
                assertThat(worthWithin(1e4, problem, box())).isGreaterThan(worthWithin(1e3, problem, box()) + 1e-3);
            default -> referee.assertProved();
        }
    }

    @Property(seed = "2")
    void pessimisticAnnealingEndsWhereMsaDoes(@ForAll long seed) {
        Case problem = Case.of(seed);
        Method.Builder method = problem.random().nextInt(3) == 0 ? box() : Method.builder();
        Annealing.Steps steps = Annealing.Steps.values()[problem.random().nextInt(2)];
        Result plain = solve(problem.model(), problem.table(), method);

        Result annealed = solve(
                problem.model(),
                problem.table(),
                method.search(SearchKind.ANNEALING)
                        .annealing(new Annealing(steps, null, null, null, null, null, null, null, null, null)));

        assertThat(annealed.status()).isEqualTo(plain.status());
        if (plain.objective() != null) {
            assertThat(annealed.objective())
                    .isCloseTo(plain.objective(), within(3e-6 * (1 + Math.abs(plain.objective()))));
        }
    }

    @Property(seed = "3")
    void noSampledCostsBeatAnOptimisticBox(@ForAll long seed) {
        Case problem = Case.of(seed);
        LinearProgram model = MinimaxPropertiesTest.boxed(problem.model(), 20);
        Result result = solve(model, problem.table(), box().outlook(Outlook.OPTIMISTIC));
        Assume.that(result.status() != Status.INFEASIBLE);
        Referee referee = new Referee(model, result);
        Result.RegionSummary box = result.region();

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(referee.reach(result.coefficients())).isLessThan(1 + 1e-9);
        assertThat(referee.value(result.coefficients(), referee.solution()))
                .isCloseTo(result.objective(), within(1e-7));
        for (int sample = 0; sample < 8; sample++) {
            Map<String, Double> costs = new HashMap<>();
            box.variables()
                    .forEach(name -> costs.put(
                            name, (problem.random().nextBoolean() ? box.lower() : box.upper()).get(costs.size())));
            assertThat(model.sense().sign() * (referee.value(costs, referee.optimum(costs)) - result.objective()))
                    .isLessThan(1e-6);
        }
    }

    @Property(seed = "4")
    void anOptimisticJobIsUnboundedWhenMoreRoomAlwaysPays(@ForAll long seed) {
        Case problem = Case.of(seed);
        Method.Builder method = Method.builder().outlook(Outlook.OPTIMISTIC);
        Result result = solve(problem.model(), problem.table(), method);
        Assume.that(result.status() != Status.INFEASIBLE);

        boolean grows = worthWithin(1e7, problem, method.search(SearchKind.ANNEALING)) > 2e4;

        assertThat(result.status())
                .isIn(grows ? List.of(Status.UNBOUNDED) : List.of(Status.BEST_FOUND, Status.OPTIMAL));
    }

    private static double worthWithin(double size, Case problem, Method.Builder method) {
        return problem.model().sense().sign()
                * solve(MinimaxPropertiesTest.boxed(problem.model(), size), problem.table(), method)
                        .objective();
    }
}
