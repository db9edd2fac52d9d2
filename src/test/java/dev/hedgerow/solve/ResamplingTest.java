package dev.hedgerow.solve;

import static dev.hedgerow.solve.Problems.PAPER;
import static dev.hedgerow.solve.Problems.solve;
import static dev.hedgerow.solve.Problems.warningCodes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hedgerow.job.Crew;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Status;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.model.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplingTest {
    private static final double[] COSTS = {1.282, 1.684};

    private static Observations history(int rows) {
        SplittableRandom random = new SplittableRandom(rows);
        return Problems.history(random, rows, COSTS, x -> random.nextGaussian());
    }

    private static Method.Builder method(Estimator estimator, RegionKind region, Scheme scheme) {
        return Method.builder().estimator(estimator).region(region).scheme(scheme);
    }

    /** The fits without each row in turn, by Commons Math; the last two coefficients are the costs. */
    private static DescriptiveStatistics deleteOneFits(Observations table, boolean intercept) {
        DescriptiveStatistics second = new DescriptiveStatistics();
        for (int out = 0; out < table.rowCount(); out++) {
            int left = out;
            int[] kept =
                    IntStream.range(0, table.rowCount()).filter(i -> i != left).toArray();
            OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
            regression.setNoIntercept(!intercept);
            regression.newSampleData(
                    Vectors.pick(table.column(2), kept),
                    Arrays.stream(kept)
                            .mapToObj(i -> new double[] {table.column(0)[i], table.column(1)[i]})
                            .toArray(double[][]::new));
            second.addValue(regression.estimateRegressionParameters()[intercept ? 2 : 1]);
        }
        return second;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theClosedFormJackknifeEqualsRefittingWithoutEachRow(boolean intercept) {
        Observations table = history(30);
        Result result = solve(
                PAPER, table, Method.builder().region(RegionKind.JACKKNIFE).intercept(intercept));
        double expected = 29 * deleteOneFits(table, intercept).getStandardDeviation() / Math.sqrt(30);
        assertThat(result.fit().standardErrors().get("x2")).isCloseTo(expected, withinPercentage(1e-8));
    }

    @Test
    void thePublishedJackknifeIsABoxAboutTheMeanPseudoValue() {
        Observations table = history(30);
        Result result = solve(
                PAPER, table, Method.builder().region(RegionKind.JACKKNIFE).formulas(Formulas.PUBLISHED));
        DescriptiveStatistics fits = deleteOneFits(table, false);
        double center = 30 * result.fit().coefficients().get("x2") - 29 * fits.getMean();
        double halfWidth = new TDistribution(29).inverseCumulativeProbability(0.95)
                * 29
                * fits.getStandardDeviation()
                / Math.sqrt(30);
        assertThat(result.region().lower().get(1)).isCloseTo(center - halfWidth, within(1e-8));
        assertThat(result.region().upper().get(1)).isCloseTo(center + halfWidth, within(1e-8));
        assertThat(warningCodes(result)).contains("uncalibrated");
    }

    /** For standard normal errors, least squares has the scale 1 and the median has sqrt(pi / 2). */
    @ParameterizedTest
    @CsvSource({
        "LS,BOOTSTRAP,INDEPENDENT",
        "LS,BOOTSTRAP,PAIRS",
        "LS,JACKKNIFE,",
        "LAD,F,",
        "LAD,BOOTSTRAP,INDEPENDENT",
        "LAD,BOOTSTRAP,PAIRS",
        "LAD,JACKKNIFE,"
    })
    void standardErrorsAgreeWithLargeSampleTheory(Estimator estimator, RegionKind region, Scheme scheme) {
        int rows = 6_000;
        // Decisions uniform on 0 to 5 have E[xx'] with 25/3 on the diagonal and 25/4 off it.
        double inverseDiagonal = (25.0 / 3) / (625.0 / 9 - 625.0 / 16) / rows;
        double expected = Math.sqrt(inverseDiagonal * (estimator == Estimator.LS ? 1 : Math.PI / 2));
        Result result = solve(PAPER, history(rows), method(estimator, region, scheme));
        assertThat(result.fit().standardErrors().values())
                .allSatisfy(error ->
                        assertThat(error).isCloseTo(expected, withinPercentage(estimator == Estimator.LS ? 8 : 22)));
    }

    @Test
    void theRadiusAllowsForFewReplicates() {
        Result result = solve(
                PAPER,
                history(40),
                Method.builder().region(RegionKind.BOOTSTRAP).replicates(10));
        double squared = 2 * new FDistribution(2, 38).inverseCumulativeProbability(0.95) * 9 / 8;
        assertThat(result.region().radius()).isCloseTo(Math.sqrt(squared), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "LS,BOOTSTRAP,INDEPENDENT",
        "LS,BOOTSTRAP,PAIRS",
        "LAD,BOOTSTRAP,INDEPENDENT",
        "LAD,BOOTSTRAP,PAIRS",
        "LAD,JACKKNIFE,"
    })
    void aSeedGivesOneResultOnAnyNumberOfThreads(Estimator estimator, RegionKind region, Scheme scheme) {
        Method.Builder method = method(estimator, region, scheme).replicates(400);
        Request request =
                Request.of(PAPER, history(1_500)).withMethod(method.seed(7).build());
        Result alone = new Solver().solve(request, new Job().using(new Crew(1)));
        Result shared = new Solver().solve(request, new Job().using(new Crew(5)));
        assertThat(shared.region()).isEqualTo(alone.region());
        assertThat(shared.solution()).isEqualTo(alone.solution());
        assertThat(solve(PAPER, history(1_500), method.seed(8)).region()).isNotEqualTo(alone.region());
    }

    @Test
    void everyTwentiethOfTheReplicatesIsReported() {
        List<Progress> events = new ArrayList<>();
        Method method = Method.builder().region(RegionKind.BOOTSTRAP).build();
        new Solver().solve(Request.of(PAPER, history(40)).withMethod(method), new Job(events::add));
        assertThat(events.stream()
                        .filter(event -> event.phase() == Phase.RESAMPLING)
                        .map(Progress::iteration))
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(0, 20).mapToObj(step -> 50 * step).toList());
    }

    @ParameterizedTest
    @EnumSource(Estimator.class)
    void aJobThatRunsOutOfTimeWhileResamplingKeepsItsFit(Estimator estimator) {
        AtomicLong clock = new AtomicLong();
        Job job =
                new Job(event -> clock.addAndGet(event.phase() == Phase.RESAMPLING ? 100_000_000_000L : 0), clock::get);
        Method method = method(estimator, RegionKind.BOOTSTRAP, null).build();
        Result result = new Solver().solve(Request.of(PAPER, history(500)).withMethod(method), job);
        assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(result.fit().coefficients()).containsOnlyKeys("x1", "x2");
        assertThat(result.work().replicates()).isEqualTo(300);
    }

    /** Only the first row uses x2, so a resample is singular when it misses that row: (1 - 1/30)^30 = 36% of them. */
    private static Observations rareColumn() {
        Observations table = history(30);
        Arrays.fill(table.column(1), 1, 30, 0);
        return table;
    }

    @ParameterizedTest
    @EnumSource(Estimator.class)
    void singularResamplesAreDrawnAgainAndCounted(Estimator estimator) {
        Result result = solve(
                PAPER,
                rareColumn(),
                method(estimator, RegionKind.BOOTSTRAP, Scheme.PAIRS).replicates(2_000));
        double singular = result.work().singularResamples();
        assertThat(singular / (singular + 2_000)).isCloseTo(Math.pow(29.0 / 30, 30), within(0.03));
        assertThat(result.warnings())
                .anySatisfy(warning -> assertThat(warning.message())
                        .contains("singular", "\"x2\"")
                        .doesNotContain("\"x1\""));
    }

    @ParameterizedTest
    @CsvSource({"LS,CALIBRATED", "LAD,PUBLISHED"})
    void aJackknifeCannotLeaveOutACostsOnlyRow(Estimator estimator, Formulas formulas) {
        Result result = solve(
                PAPER,
                rareColumn(),
                method(estimator, RegionKind.JACKKNIFE, null).formulas(formulas));
        assertThat(result.error().code()).isEqualTo(ErrorCode.COLLINEAR_OBSERVATIONS);
        assertThat(result.error().message()).contains("\"x2\"");
    }

    @Test
    void mostlySingularResamplesAreRejectedByName() {
        Observations table = Observations.ofRows(
                List.of("x1", "x2", "y"),
                new double[][] {{1, 0, 1}, {0, 1, 2}, {0, 0, 1}, {0, 0, 0}, {0, 0, 2}, {0, 0, 1}});
        Result result = solve(PAPER, table, Method.builder().region(RegionKind.BOOTSTRAP));
        assertThat(result.error().message()).contains("Most resamples are singular", "\"x1\"", "\"x2\"");
    }

    @ParameterizedTest
    @EnumSource(RegionKind.class)
    void roundedOutcomesDoNotShrinkALadRegionToAPoint(RegionKind region) {
        SplittableRandom random = new SplittableRandom(3);
        double[][] rows = new double[400][];
        for (int i = 0; i < rows.length; i++) {
            int first = random.nextInt(4);
            int second = random.nextInt(4);
            rows[i] =
                    new double[] {first, second, Math.rint(1.05 * first + 2.04 * second + 0.4 * random.nextGaussian())};
        }
        Result result =
                solve(PAPER, Observations.ofRows(List.of("x1", "x2", "y"), rows), method(Estimator.LAD, region, null));
        assertThat(warningCodes(result)).contains("ties");
        assertThat(result.fit().standardErrors().values())
                .allSatisfy(error -> assertThat(error).isBetween(0.01, 0.1));
    }

    @ParameterizedTest
    @CsvSource({"LS,BOOTSTRAP", "LS,JACKKNIFE", "LAD,F", "LAD,BOOTSTRAP", "LAD,JACKKNIFE"})
    void aPerfectFitGivesThePlainOptimum(Estimator estimator, RegionKind region) {
        Observations exact = Problems.history(new SplittableRandom(1), 40, COSTS, x -> 0);
        Result result = solve(PAPER, exact, method(estimator, region, null));
        assertThat(result.objective()).isCloseTo(1.282 * 17 / 3 + 1.684 * 8 / 3, within(1e-9));
        assertThat(warningCodes(result)).containsExactly("extrapolation");
    }

    /** Every residual ties. Unless the ties are broken, each simplex step is quadratic in the rows. */
    @Test
    void aLongPerfectTableIsBootstrappedByLad() {
        Observations exact = Problems.history(new SplittableRandom(1), 20_000, COSTS, x -> 0);
        Result result = solve(
                PAPER,
                exact,
                Method.builder()
                        .estimator(Estimator.LAD)
                        .region(RegionKind.BOOTSTRAP)
                        .replicates(100));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(1.282 * 17 / 3 + 1.684 * 8 / 3, within(1e-9));
        assertThat(result.fit().standardErrors().values()).containsOnly(0.0);
    }

    @Test
    void settingsThatCannotWorkAreRejectedAtTheirPath() {
        assertThat(solve(
                                PAPER,
                                history(40),
                                Method.builder().region(RegionKind.BOOTSTRAP).replicates(4))
                        .error())
                .satisfies(error ->
                        assertThat(error.path() + error.message()).contains("/method/replicates", "at least 5"));
        assertThat(solve(PAPER, Problems.PAPER_ESTIMATE, Method.builder().estimator(Estimator.LAD))
                        .error())
                .satisfies(error ->
                        assertThat(error.path() + error.message()).contains("/method/estimator", "needs observations"));
    }
}
