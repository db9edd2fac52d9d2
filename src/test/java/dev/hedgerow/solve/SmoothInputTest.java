package dev.hedgerow.solve;

import static dev.hedgerow.solve.CurvedJobs.HILL;
import static dev.hedgerow.solve.CurvedJobs.amounts;
import static dev.hedgerow.solve.CurvedJobs.dense;
import static dev.hedgerow.solve.CurvedJobs.extreme;
import static dev.hedgerow.solve.CurvedJobs.grid;
import static dev.hedgerow.solve.CurvedJobs.model;
import static dev.hedgerow.solve.CurvedJobs.plan;
import static dev.hedgerow.solve.CurvedJobs.smooth;
import static dev.hedgerow.solve.CurvedJobs.table;
import static dev.hedgerow.solve.CurvedJobs.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables and settings that a smooth fit must reject, and awkward ones that it must take. */
class SmoothInputTest {
    private final Observations table = table(40, 2, HILL, 1, 1);

    private static Result solve(Evidence evidence, int amounts, Method.Builder method) {
        return Problems.solve(model(Sense.MAXIMIZE, amounts).build(), evidence, method);
    }

    private static void assertRejected(Result result, ErrorCode code, String... words) {
        assertThat(result.status()).isEqualTo(Status.REJECTED);
        assertThat(result.solution()).isNull();
        assertThat(result.error().code()).isEqualTo(code);
        assertThat(result.error().message()).contains(words);
    }

    @ParameterizedTest
    @CsvSource({"2,5,6", "2,7,8", "6,13,14"})
    void tooFewRowsAreRejectedWithTheNumberNeeded(int amounts, int rows, int needed) {
        assertRejected(
                solve(table(rows, amounts, HILL, 1, 1), amounts, smooth()),
                ErrorCode.TOO_FEW_OBSERVATIONS,
                "at least " + needed + " rows");
    }

    @Test
    void theFewestRowsAllowedGiveAPlan() {
        assertThat(solve(table(8, 2, HILL, 1, 1), 2, smooth()).status()).isEqualTo(Status.BEST_FOUND);
    }

    @Test
    void moreThanTwentyAmountsAreRejected() {
        assertRejected(solve(table(60, 21, HILL, 1, 1), 21, smooth()), ErrorCode.TOO_LARGE, "20", "21");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3, 0.1})
    void anAmountThatNeverVariedIsNamed(double amount) {
        assertRejected(
                solve(with(table, "x2", i -> amount), 2, smooth()),
                ErrorCode.COLLINEAR_OBSERVATIONS,
                "x2",
                "the same in every row");
    }

    @Test
    void otherEstimatorsAndRegionsAreRejected() {
        assertRejected(solve(table, 2, smooth().estimator(Estimator.LAD)), ErrorCode.UNSUPPORTED, "estimator");
        assertRejected(solve(table, 2, smooth().region(RegionKind.BOOTSTRAP)), ErrorCode.UNSUPPORTED, "region");
        assertRejected(solve(table, 2, smooth().region(RegionKind.JACKKNIFE)), ErrorCode.UNSUPPORTED, "region");
    }

    @Test
    void samplesAreRejected() {
        Samples samples = new Samples(Observations.ofColumns(Problems.names(2), amounts(table)));

        assertRejected(solve(samples, 2, smooth()), ErrorCode.INVALID_REQUEST, "smooth");
    }

    @Test
    void repeatedPlansAreFittedAsByTheFormulas() {
        Observations plans =
                table.select(IntStream.range(0, 60).map(i -> i % 12).toArray());
        Observations repeated = with(plans, "y", i -> plans.values("y")[i] + Math.sin(i * i));

        Result result = solve(repeated, 2, smooth());

        assertThat(result.objective())
                .isCloseTo(extreme(dense(repeated), -1).applyAsDouble(plan(result)), within(0.01));
    }

    @Test
    void rowsThatAreWhollyRepeatedGiveAPlan() {
        Result result =
                solve(table.select(IntStream.range(0, 120).map(i -> i % 40).toArray()), 2, smooth());

        assertThat(HILL.applyAsDouble(plan(result))).isGreaterThan(42);
    }

    @Test
    void aCurveWithoutNoiseIsClimbedToItsTop() {
        Result result = solve(table(40, 2, HILL, 0, 1), 2, smooth());

        assertThat(plan(result)).containsExactly(new double[] {6, 4}, within(0.3));
        assertThat(result.objective()).isBetween(45.5, HILL.applyAsDouble(plan(result)));
    }

    @ParameterizedTest
    @CsvSource({"2,-1,5", "0,0,5", "0,0,0", "0,0,0.1"})
    void anExactLineIsPromisedExactly(double first, double second, double constant) {
        ToDoubleFunction<double[]> line = x -> constant + first * x[0] + second * x[1];
        Observations rows = table(30, 2, line, 0, 1);

        Result result = solve(rows, 2, smooth());

        assertThat(result.objective())
                .isCloseTo(line.applyAsDouble(plan(result)), within(1e-6))
                .isCloseTo(grid(rows, 1).mapToDouble(line).max().orElseThrow(), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "1e9,1e9,1,0",
        "1e-9,1e-9,1,0",
        "1e9,1e-9,1,0",
        "1,1,1e9,0",
        "1,1,1e-9,0",
        "1e9,1e9,1e-9,0",
        "1e-9,1e-9,1e9,0",
        "1,1,1,1e9"
    })
    void otherUnitsGiveTheSamePlan(double first, double second, double outcome, double shift) {
        for (double budget : new double[] {7, 30}) {
            Result plain = inUnits(1, 1, 1, 0, budget);

            Result result = inUnits(first, second, outcome, shift, budget);

            assertThat(new double[] {(plan(result)[0] - shift) / first, plan(result)[1] / second})
                    .containsExactly(plan(plain), within(0.05));
            assertThat(result.objective() / outcome).isCloseTo(plain.objective(), within(0.005));
        }
    }

    private Result inUnits(double first, double second, double outcome, double shift, double budget) {
        Observations rows = with(table, "x1", i -> shift + first * table.column(0)[i]);
        rows = with(rows, "x2", i -> second * table.column(1)[i]);
        rows = with(rows, "y", i -> outcome * table.column(2)[i]);
        LinearProgram model = model(Sense.MAXIMIZE, 2)
                .atMost("budget", Map.of("x1", 1 / first, "x2", 1 / second), budget + shift)
                .build();
        return Problems.solve(model, rows, smooth());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e-9})
    void aCurvedLimitInOtherUnitsGivesTheSamePlan(double unit) {
        Function<Double, Result> cheapest = size -> {
            Observations rows = with(table, "x1", i -> size * table.column(0)[i]);
            LinearProgram model = LinearProgram.builder(Sense.MINIMIZE)
                    .variable(Variable.named("x1").costing(1 / size))
                    .variable(Variable.named("x2").costing(1))
                    .atLeast("quality", Map.of(), 40 * size)
                    .build();
            return new Solver()
                    .solve(Request.of(model, null)
                            .withEstimatedConstraint(
                                    "quality", EstimatedConstraint.of(with(rows, "y", i -> size * table.column(2)[i])))
                            .withMethod(smooth().build()));
        };

        assertThat(cheapest.apply(unit).objective())
                .isCloseTo(cheapest.apply(1.0).objective(), within(0.005));
    }

    @Test
    void aLargeConstantInTheOutcomeDoesNotEndTheClimbEarly() {
        Observations raised = with(table, "y", i -> 1e9 + table.column(2)[i]);

        assertThat(plan(solve(raised, 2, smooth()))).containsExactly(plan(solve(table, 2, smooth())), within(0.05));
    }
}
