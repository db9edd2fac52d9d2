package dev.hedgerow.solve;

import static dev.hedgerow.solve.Problems.PAPER;
import static dev.hedgerow.solve.Problems.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvidenceTest {
    private static final double[][] ROWS = {
        {1, 2, 5.1}, {2, 1, 4.2}, {3, 3, 9.4}, {4, 1, 6.3}, {0, 2, 3.6}, {2, 5, 10.8}
    };

    @ParameterizedTest
    @CsvSource({"12, false", "12, true", "700, false", "700, true"})
    void leastSquaresAgreesWithCommonsMath(int rows, boolean intercept) {
        SplittableRandom random = new SplittableRandom(rows);
        Observations table = Problems.history(random, rows, new double[] {1, 2}, x -> 3 + random.nextGaussian());
        OLSMultipleLinearRegression reference = new OLSMultipleLinearRegression();
        reference.setNoIntercept(!intercept);
        reference.newSampleData(
                table.column(2),
                IntStream.range(0, rows)
                        .mapToObj(i -> new double[] {table.column(0)[i], table.column(1)[i]})
                        .toArray(double[][]::new));

        Result result =
                solve(PAPER, table, Method.builder().intercept(intercept).confidence(0.9));

        int last = intercept ? 2 : 1;
        assertThat(result.fit().coefficients().get("x2"))
                .isCloseTo(reference.estimateRegressionParameters()[last], within(1e-12));
        assertThat(result.fit().standardErrors().get("x2"))
                .isCloseTo(reference.estimateRegressionParametersStandardErrors()[last], within(1e-12));
        assertThat(new FDistribution(2, rows - last - 1)
                        .cumulativeProbability(Math.pow(result.region().radius(), 2) / 2))
                .isCloseTo(0.9, within(1e-12));
        assertThat(result.fit().intercept() != null).isEqualTo(intercept);
    }

    @Test
    void nearlyCollinearColumnsKeepTheDigitsThatNormalEquationsLose() {
        double[][] rows = IntStream.range(0, 20)
                .mapToObj(i -> new double[] {1e8 + i, 1e8 + i + i % 2, 5e8 + 5 * i + 3 * (i % 2)})
                .toArray(double[][]::new);

        assertThat(solve(PAPER, table(rows, "x1", "x2", "y"))
                        .fit()
                        .coefficients()
                        .get("x2"))
                .isCloseTo(3, within(1e-6));
    }

    @Test
    void aKnownCostsShareIsTakenOffTheOutcome() {
        LinearProgram model = new LinearProgram(
                Sense.MAXIMIZE,
                List.of(Variable.named("x1"), Variable.named("x2").costing(2)),
                PAPER.constraints(),
                0);

        Result result = solve(model, table(ROWS, "x1", "x2", "y").withKnown(List.of("x2")));

        double products = Arrays.stream(ROWS)
                .mapToDouble(row -> row[0] * (row[2] - 2 * row[1]))
                .sum();
        assertThat(result.fit().coefficients()).containsOnlyKeys("x1");
        assertThat(result.fit().coefficients().get("x1")).isCloseTo(products / 34, within(1e-13));
    }

    @Test
    void theOneSpareColumnIsTheOutcome() {
        assertThat(solve(PAPER, table(ROWS, "x2", "x1", "profit")).fit().response())
                .isEqualTo("profit");
    }

    @Test
    void ofSeveralSpareColumnsTheOutcomeMustBeNamed() {
        Observations table = table(
                Arrays.stream(ROWS).map(row -> Arrays.copyOf(row, 4)).toArray(double[][]::new),
                "x1",
                "x2",
                "profit",
                "x22");

        assertRejected(table, ErrorCode.INVALID_OBSERVATIONS, "\"profit\", \"x22\"");
        assertRejected(table.withResponse("proft"), ErrorCode.INVALID_OBSERVATIONS, "Did you mean \"profit\"?");
        assertThat(solve(PAPER, table.withResponse("profit")).warnings())
                .anySatisfy(warning -> assertThat(warning.message()).contains("\"x22\" is not used"));
        assertRejected(
                Observations.ofRows(
                        List.of("x1", "x2", "t"), new double[][] {{1, 4, 1}, {2, 1, 2}, {3, 3, 3}, {5, 2, 4}}),
                ErrorCode.INVALID_OBSERVATIONS,
                "outcome",
                "\"t\"");
    }

    @Test
    void aMisspeltColumnIsNoCostOfZero() {
        assertRejected(table(ROWS, "x1", "x_2", "y"), ErrorCode.INVALID_MODEL, "\"x2\"", "\"x_2\"");
    }

    @Test
    void collinearColumnsAreNamed() {
        double[][] tied = {{0.1, 0.3, 1}, {0.2, 0.6, 2}, {0.7, 2.1, 5}, {0.4, 1.2, 3}};
        double[][] unused = {{1, 0, 1}, {2, 0, 2}, {3, 0, 5}};

        assertRejected(table(tied, "x1", "x2", "y"), ErrorCode.COLLINEAR_OBSERVATIONS, "\"x1\"", "\"x2\"");
        assertRejected(table(unused, "x1", "x2", "y"), ErrorCode.COLLINEAR_OBSERVATIONS, "\"x2\" is zero in every row");
    }

    @Test
    void aFitNeedsARowToSpare() {
        assertRejected(
                table(Arrays.copyOf(ROWS, 2), "x1", "x2", "y"), ErrorCode.TOO_FEW_OBSERVATIONS, "at least 3 rows");
    }

    @Test
    void aGramMatrixMustBePositiveDefinite() {
        Estimate estimate = new Estimate(
                List.of("x1", "x2"), List.of(1.0, 1.0), List.of(List.of(1.0, 2.0), List.of(2.0, 1.0)), 1, 9);

        assertRejected(estimate, ErrorCode.COLLINEAR_OBSERVATIONS, "gram", "\"x2\"");
    }

    private static Observations table(double[][] rows, String... columns) {
        return Observations.ofRows(List.of(columns), rows);
    }

    private static void assertRejected(Evidence evidence, ErrorCode code, String... words) {
        Result result = solve(PAPER, evidence);
        assertThat(result.status()).isEqualTo(Status.REJECTED);
        assertThat(result.error().code()).isEqualTo(code);
        assertThat(result.error().message()).contains(words);
    }
}
