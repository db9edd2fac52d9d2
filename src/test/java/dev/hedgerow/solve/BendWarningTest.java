package dev.hedgerow.solve;

import static dev.hedgerow.solve.CurvedJobs.model;
import static dev.hedgerow.solve.CurvedJobs.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** When a straight line is said to be wrong, held to F tests by Commons Math. */
class BendWarningTest {
    private static final int RUNS = 100;

    /** Only x1 bends, and the other amounts make most of the fitted values. */
    private static final ToDoubleFunction<double[]> BENT = x -> 3 * Math.sqrt(x[0]) + 5 * (x[1] + x[2]);

    private static final ToDoubleFunction<double[]> STRAIGHT = x -> x[0] + 5 * (x[1] + x[2]);

    private static Result solve(Observations table, Errors errors) {
        LinearProgram model = model(Sense.MAXIMIZE, 3)
                .atMost("budget", Map.of("x1", 1, "x2", 1, "x3", 1), 15)
                .build();
        return Problems.solve(model, table, Method.builder().intercept(true).errors(errors));
    }

    private static boolean warns(Observations table, Errors errors) {
        return Problems.warningCodes(solve(table, errors)).contains("nonlinear");
    }

    private static OLSMultipleLinearRegression regression(Observations table, double[]... added) {
        double[][] columns = Stream.concat(IntStream.range(0, 3).mapToObj(table::column), Arrays.stream(added))
                .toArray(double[][]::new);
        OLSMultipleLinearRegression ols = new OLSMultipleLinearRegression();
        ols.newSampleData(
                table.values("y"),
                MatrixUtils.createRealMatrix(columns).transpose().getData());
        return ols;
    }

    private static double pValue(Observations table, double[]... added) {
        double without = regression(table).calculateResidualSumOfSquares();
        double left = regression(table, added).calculateResidualSumOfSquares();
        int freedom = table.rowCount() - 4 - added.length;
        return 1
                - new FDistribution(added.length, freedom)
                        .cumulativeProbability((without - left) / added.length / (left / freedom));
    }

    @Test
    void diminishingReturnsThatResetMissesAreNoticed() {
        int missed = 0;
        int noticed = 0;
        for (int seed = 0; seed < 30; seed++) {
            Observations table = table(80, 3, BENT, 0.8, seed);
            double[] fitted =
                    MathArrays.ebeSubtract(table.values("y"), regression(table).estimateResiduals());
            double[] squares = MathArrays.ebeMultiply(fitted, fitted);
            double[][] roots = IntStream.range(0, 3)
                    .mapToObj(
                            j -> Arrays.stream(table.column(j)).map(Math::sqrt).toArray())
                    .toArray(double[][]::new);
            if (pValue(table, squares, MathArrays.ebeMultiply(squares, fitted)) > 0.05
                    && pValue(table, roots) < 0.005) {
                missed++;
                noticed += warns(table, Errors.INDEPENDENT) ? 1 : 0;
            }
        }
        assertThat(missed).isGreaterThan(15);
        // Where the residuals look heavy-tailed, the robust form must agree, and it has less power.
        assertThat(noticed).isGreaterThanOrEqualTo(missed - 3);
    }

    @Test
    void aSharpBendIsNotTakenForOutliers() {
        assertThat(IntStream.range(0, 20)).allMatch(seed -> warns(table(80, 3, BENT, 0.05, seed), Errors.INDEPENDENT));
    }

    @Test
    void theRemedyIsTheSmoothShape() {
        Claim claim = solve(table(80, 3, BENT, 0.3, 1), Errors.INDEPENDENT).claim();

        assertThat(claim.kind()).isEqualTo(Claim.Kind.DOUBTFUL);
        assertThat(claim.remedies())
                .filteredOn(remedy -> remedy.doubt().equals("nonlinear"))
                .singleElement()
                .satisfies(remedy -> assertThat(remedy.method()).containsKey("shape"));
    }

    @Test
    void aBendIsNotTakenForDriftWhereTheAmountGrewOverTime() {
        Observations table = table(80, 3, BENT, 0.3, 2);
        int[] order = IntStream.range(0, 80)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> table.column(0)[i]))
                .mapToInt(i -> i)
                .toArray();

        assertThat(warns(table.select(order), Errors.AR1)).isTrue();
    }

    @Test
    void aBendIsNoticedInTheSampleOfALongTable() {
        assertThat(warns(table(12_000, 3, BENT, 2, 3), Errors.INDEPENDENT)).isTrue();
    }

    /** Two tests at 1% each give about two false alarms in a hundred. */
    @ParameterizedTest
    @EnumSource(Errors.class)
    void straightLinesAreRarelyDoubted(Errors errors) {
        assertThat(IntStream.range(0, RUNS)
                        .filter(seed -> warns(table(80, 3, STRAIGHT, 0.8, seed), errors))
                        .count())
                .isLessThanOrEqualTo(6);
    }
}
