package dev.hedgerow.solve;

import static dev.hedgerow.solve.CurvedJobs.table;
import static dev.hedgerow.solve.CurvedJobs.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.method.Method;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The past rows that a result lists as most like its plan. */
class NearestRowsTest {
    /** The plan is (5, 50), and the ranges are 10 and 100. */
    private static final LinearProgram FIXED = LinearProgram.builder(Sense.MAXIMIZE)
            .variable(Variable.named("x1").between(5, 5))
            .variable(Variable.named("x2").between(50, 50))
            .build();

    private final Observations table = Observations.ofRows(List.of("x1", "x2", "y"), new double[][] {
                {0, 0, 1}, {5, 70, 13}, {10, 100, 19}, {8, 90, 18}, {5, 50, 11},
                {2, 50, 6}, {0, 100, 9}, {6, 50, 12}, {10, 0, 10}, {5, 10, 7}
            })
            .withResponse("y")
            .withLines(IntStream.range(0, 10).map(i -> 2 + 2 * i).toArray());

    @ParameterizedTest
    @EnumSource(Shape.class)
    void theFiveNearestComeInOrderOfScaledDistance(Shape shape) {
        Observations named = table.withText("plot", List.of("a", "b", "c", "d", "e", "f", "g", "h", "i", "j"));

        List<NearRow> rows =
                Problems.solve(FIXED, named, Method.builder().shape(shape)).nearest();

        assertThat(rows)
                .extracting(NearRow::line, NearRow::label, NearRow::outcome)
                .containsExactly(
                        tuple(10, "e", 11.0),
                        tuple(16, "h", 12.0),
                        tuple(4, "b", 13.0),
                        tuple(12, "f", 6.0),
                        tuple(20, "j", 7.0));
        assertThat(rows.stream().mapToDouble(NearRow::distance).toArray())
                .containsExactly(new double[] {0, 0.1, 0.2, 0.3, 0.4}, within(1e-12));
        assertThat(rows.get(2).amounts()).isEqualTo(Map.of("x1", 5.0, "x2", 70.0));
        assertThat(rows).extracting(NearRow::adjusted).containsOnlyNulls();
    }

    @ParameterizedTest
    @CsvSource({"LINEAR,TOTAL", "LINEAR,CONTRIBUTION", "SMOOTH,TOTAL"})
    void withAControlTheOutcomeIsAlsoMovedToThePlannedPeriod(Shape shape, Target target) {
        Observations warm = with(with(table, "heat", i -> i), "y", i -> table.column(2)[i] + 3 * i)
                .withControls(List.of("heat"))
                .withAt(Map.of("heat", 6));

        Result result =
                Problems.solve(FIXED, warm, Method.builder().shape(shape).target(target));

        double effect = result.fit().controls().get("heat");
        int[] heats = {4, 7, 1, 5, 9};
        for (int k = 0; k < heats.length; k++) {
            NearRow row = result.nearest().get(k);
            assertThat(row.adjusted()).isCloseTo(row.outcome() + effect * (6 - heats[k]), within(1e-6));
        }
    }
}
