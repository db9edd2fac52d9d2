package dev.hedgerow.solve;

import static dev.hedgerow.solve.Problems.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Status;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class ConflictsTest {

    @Test
    void theLimitThatNeedsTheSmallestRelativeChangeIsNamed() {
        // The order takes 2 * 60 = 120 hours: a fifth more hours, or a sixth less of the order.
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("chairs").costing(1))
                .atMost("hours", Map.of("chairs", 2), 100)
                .atMost("wood", Map.of("chairs", 1), 500)
                .atLeast("order", Map.of("chairs", 1), 60)
                .build();
        assertThat(solve(model, null).conflicts()).singleElement().satisfies(conflict -> {
            assertThat(List.of(conflict.constraint(), conflict.side(), conflict.limit()))
                    .containsExactly("order", "lower", 60.0);
            assertThat(conflict.change()).isCloseTo(-10, within(1e-9));
        });
    }

    @Test
    void boundsThatCrossAreNamedByTheirVariable() {
        LinearProgram model = LinearProgram.builder(Sense.MINIMIZE)
                .variable(Variable.named("x").between(5, 3))
                .build();
        Result result = solve(model, null);
        assertThat(result.conflicts()).containsExactly(new Result.Conflict(null, "x", "upper", 3, 2));
        assertThat(ResultJson.read(ResultJson.write(result)).conflicts()).isEqualTo(result.conflicts());
    }

    @Test
    void aRowThatNoWholeNumberMeetsIsNamed() {
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("x").asInteger())
                .between("odd", Map.of("x", 2), 1, 1)
                .build();
        assertThat(solve(model, null).conflicts()).singleElement().satisfies(conflict -> {
            assertThat(conflict.constraint()).isEqualTo("odd");
            assertThat(Math.abs(conflict.change())).isCloseTo(1, within(1e-9));
        });
    }

    @Test
    void boundsThatHoldNoWholeNumberAreNamed() {
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("x").between(0.2, 0.8).asInteger())
                .build();
        assertThat(solve(model, null).conflicts()).singleElement().satisfies(conflict -> {
            assertThat(conflict.variable()).isEqualTo("x");
            assertThat(Math.abs(conflict.change())).isCloseTo(0.2, within(1e-9));
        });
    }

    @Property(seed = "1", tries = 600, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void makingTheNamedChangesMakesTheModelFeasible(@ForAll long seed) {
        LinearProgram model = Problems.awkward(new SplittableRandom(seed), 0, 5);
        Result result = solve(model, null);
        assertThat(result.conflicts().isEmpty()).isEqualTo(result.status() != Status.INFEASIBLE);
        List<Constraint> eased = model.constraints().stream()
                .map(row -> row.between(
                        row.lower() + change(result, row, "lower"), row.upper() + change(result, row, "upper")))
                .toList();
        assertThat(solve(new LinearProgram(model.sense(), model.variables(), eased, 0), null)
                        .status())
                .isIn(Status.OPTIMAL, Status.UNBOUNDED);
    }

    private static double change(Result result, Constraint row, String side) {
        return result.conflicts().stream()
                .filter(conflict -> row.name().equals(conflict.constraint()) && side.equals(conflict.side()))
                .mapToDouble(Result.Conflict::change)
                .sum();
    }
}
