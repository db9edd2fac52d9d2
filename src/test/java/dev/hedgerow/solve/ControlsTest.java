package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hedgerow.job.Status;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.Observations;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Controls, targets and errors in time order, held to Commons Math, NumPy and SciPy. */
class ControlsTest {
    private static final int ROWS = 60;

    private final SplittableRandom random = new SplittableRandom(3);
    private final double[] x1 = random.doubles(ROWS, 0, 7).toArray();
    private final double[] x2 = random.doubles(ROWS, 0, 5).toArray();
    private final double[] y = new double[ROWS];
    private final List<String> events = IntStream.range(0, ROWS)
            .mapToObj(i -> i == 7 ? "fair" : i % 3 == 0 ? "Sale" : i % 2 == 0 ? "" : "n/a")
            .toList();

    ControlsTest() {
        double error = 0;
        for (int i = 0; i < ROWS; i++) {
            error = 0.6 * error + random.nextGaussian();
            y[i] = 9 + 1.3 * x1[i] + 1.7 * x2[i] + 0.1 * i + (i % 3 == 0 ? 4 : 0) + error;
        }
    }

    private Observations plain() {
        return Observations.ofColumns(List.of("x1", "x2", "y"), new double[][] {x1, x2, y});
    }

    private Observations table() {
        List<String> days = IntStream.range(0, ROWS)
                .mapToObj(i -> LocalDate.of(2020, 1, 6).plusWeeks(i).toString())
                .toList();
        return plain().withText("day", days).withText("event", events).withControls(List.of("day", "event"));
    }

    @Test
    void theNextOutcomeIsTheRegressionsPredictionLessItsMargins() {
        OLSMultipleLinearRegression ols = new OLSMultipleLinearRegression();
        ols.newSampleData(
                y,
                IntStream.range(0, ROWS)
                        .mapToObj(i -> new double[] {x1[i], x2[i], 7 * i, i % 3 == 0 ? 1 : 0, i == 7 ? 1 : 0})
                        .toArray(double[][]::new));
        Result result = Problems.solve(
                Problems.PAPER,
                table().withAt(Map.of("day", "1 March 2021", "event", "sale")),
                Method.builder().target(Target.NEXT));

        RealVector plan = new ArrayRealVector(
                new double[] {1, result.solution().get("x1"), result.solution().get("x2"), 7 * ROWS, 1, 0});
        double s = ols.estimateRegressionStandardError();
        double error = s
                * Math.sqrt(plan.dotProduct(MatrixUtils.createRealMatrix(ols.estimateRegressionParametersVariance())
                        .operate(plan)));
        double expected = plan.dotProduct(new ArrayRealVector(ols.estimateRegressionParameters()));
        double margin = s * new TDistribution(ROWS - 6).inverseCumulativeProbability(0.95);
        double radius = Math.sqrt(3 * new FDistribution(3, ROWS - 6).inverseCumulativeProbability(0.95));
        assertThat(result.expected()).isCloseTo(expected, within(1e-8));
        assertThat(result.objective()).isCloseTo(expected - radius * error - margin, within(1e-6));
        assertThat(result.region().variables()).containsExactly("x1", "x2", "(fixed)");
        assertThat(result.fit().rSquared()).isCloseTo(ols.calculateRSquared(), within(1e-10));
        assertThat(result.fit().controls().get("day")).isCloseTo(ols.estimateRegressionParameters()[3], within(1e-10));
    }

    /**
     * The expected values come from NumPy's lstsq and SciPy's linprog on this table, with columns for the intercept, the
     * week, "Sale" and "fair", by the formulas of docs/regions.md. Where refits are random, they are from 50,000 of ls
     * or 8,000 of lad, and the tolerance is about four times the sampling error of the two runs.
     */
    @ParameterizedTest
    @CsvSource({
        // The estimator, region and scheme; the standard errors of x1 and x2; the tolerance in percent
        "LS,  F,         ,            0.08953124, 0.11746633, 0.0001",
        "LS,  JACKKNIFE, ,            0.08751170, 0.12084800, 0.0001",
        "LS,  BOOTSTRAP, INDEPENDENT, 0.0937,     0.1223,     3",
        "LS,  BOOTSTRAP, PAIRS,       0.0850,     0.1162,     3",
        "LAD, F,         ,            0.10023589, 0.13151099, 0.0001",
        "LAD, JACKKNIFE, ,            0.1402,     0.1297,     5",
        "LAD, BOOTSTRAP, INDEPENDENT, 0.1211,     0.1592,     5",
        "LAD, BOOTSTRAP, PAIRS,       0.1354,     0.1248,     5"
    })
    void aLevelOfOneRowLeavesEveryRegionItsStandardErrors(
            Estimator estimator, RegionKind region, Scheme scheme, double first, double second, double percent) {
        boolean squares = estimator == Estimator.LS;
        boolean resampled = region == RegionKind.BOOTSTRAP || (region == RegionKind.JACKKNIFE && !squares);
        for (Target target : Target.values()) {
            Result result = Problems.solve(
                    Problems.PAPER,
                    table(),
                    Method.builder()
                            .estimator(estimator)
                            .region(region)
                            .scheme(scheme)
                            .replicates(resampled ? 10_000 : null)
                            .target(target));

            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertThat(result.work().singularResamples()).isZero();
            Result.FitSummary fit = result.fit();
            assertThat(fit.coefficients().get("x1")).isCloseTo(squares ? 1.2630623792 : 1.2925991920, within(1e-8));
            assertThat(fit.coefficients().get("x2")).isCloseTo(squares ? 1.7617392884 : 1.6844022833, within(1e-8));
            assertThat(fit.standardErrors().get("x1")).isCloseTo(first, withinPercentage(percent));
            assertThat(fit.standardErrors().get("x2")).isCloseTo(second, withinPercentage(percent));
        }
    }

    @Test
    void rhoMaximisesTheRestrictedLikelihood() {
        double rho = Problems.solve(
                        Problems.PAPER,
                        plain(),
                        Method.builder().intercept(true).errors(Errors.AR1))
                .fit()
                .rho();
        assertThat(deviance(rho)).isLessThan(Math.min(deviance(rho - 1e-3), deviance(rho + 1e-3)));
    }

    /** From the errors' whole correlation matrix, with no filter. */
    private double deviance(double rho) {
        RealMatrix omega = MatrixUtils.createRealMatrix(IntStream.range(0, ROWS)
                .mapToObj(i -> IntStream.range(0, ROWS)
                        .mapToDouble(j -> Math.pow(rho, Math.abs(i - j)))
                        .toArray())
                .toArray(double[][]::new));
        RealMatrix x = MatrixUtils.createRealMatrix(IntStream.range(0, ROWS)
                .mapToObj(i -> new double[] {1, x1[i], x2[i]})
                .toArray(double[][]::new));
        RealMatrix weighted = x.transpose().multiply(MatrixUtils.inverse(omega));
        RealVector left = new ArrayRealVector(y)
                .subtract(x.operate(
                        MatrixUtils.inverse(weighted.multiply(x)).operate(new ArrayRealVector(weighted.operate(y)))));
        return (ROWS - 3) * Math.log(left.dotProduct(MatrixUtils.inverse(omega).operate(left)))
                + Math.log(new LUDecomposition(omega).getDeterminant()
                        * new LUDecomposition(weighted.multiply(x)).getDeterminant());
    }

    @Test
    void theLastRowIsTheLatestWhateverTheFilesOrder() {
        Observations newestFirst =
                table().select(IntStream.range(0, ROWS).map(i -> ROWS - 1 - i).toArray());
        Result result =
                new Solver().solve(Request.of(Problems.PAPER, newestFirst).withBaseline(Baseline.LAST));
        assertThat(result.baseline().amounts()).containsEntry("x1", x1[ROWS - 1]);
        assertThat(Problems.warningCodes(result)).contains("sorted_rows");
    }

    @Test
    void roundedSharesTakeNoIntercept() {
        double[][] rows = IntStream.range(0, ROWS)
                .mapToObj(i -> new double[] {
                    Math.round(100 * x1[i] / 7.1) / 100.0, Math.round(1000 - 1000 * x1[i] / 7.1) / 10 / 100.0, y[i]
                })
                .toArray(double[][]::new);
        Observations shares = Observations.ofRows(List.of("x1", "x2", "y"), rows);
        assertThat(Problems.solve(Problems.PAPER, shares, Method.builder().target(Target.TOTAL))
                        .fit()
                        .intercept())
                .isNull();
        assertThat(Problems.solve(Problems.PAPER, shares, Method.builder().intercept(true))
                        .warnings())
                .anyMatch(warning -> warning.message().contains("Drop `intercept`"));
    }

    @Test
    void aMistypedDateAndTooManyLevelsAreRefusedByName() {
        List<String> days = IntStream.range(0, ROWS)
                .mapToObj(i -> i == 9 ? "2020-02-31" : LocalDate.ofEpochDay(i).toString())
                .toList();
        assertThat(Problems.solve(Problems.PAPER, table().withText("day", days))
                        .error()
                        .message())
                .contains("2020-02-31");
        Observations many = Problems.history(random, 5000, new double[] {1, 2}, x -> 0)
                .withText("shop", Problems.names(5000))
                .withControls(List.of("shop"));
        assertThat(Problems.solve(Problems.PAPER, many).error().message()).contains("shop", "5,000 levels");
    }
}
