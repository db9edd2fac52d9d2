package dev.hedgerow.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Warning;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosticsTest {
    private static final Method LAD = Method.builder().estimator(Estimator.LAD).build();
    private static final int DATA_SETS = 1000;

    /** An error, given the row's first amount. */
    enum Noise {
        NORMAL((random, x) -> random.nextGaussian()),
        LAPLACE((random, x) -> random.nextExponential() - random.nextExponential()),
        CAUCHY((random, x) -> random.nextGaussian() / random.nextGaussian()),
        SHIFTED((random, x) -> 2 + random.nextGaussian()),
        GROWING((random, x) -> x * random.nextGaussian()),
        /** Its median is zero and its mean is not. */
        SKEWED((random, x) -> Math.exp(random.nextGaussian()) - 1),
        NONE((random, x) -> 0),
        CONSTANT((random, x) -> 3);

        @SuppressWarnings("ImmutableEnumChecker")
        private final ToDoubleBiFunction<Random, Double> draw;

        Noise(ToDoubleBiFunction<Random, Double> draw) {
            this.draw = draw;
        }
    }

    private static List<String> warnings(double[][] columns, Noise noise, Method method, Random random) {
        double[] outcomes = new double[columns[0].length];
        Arrays.setAll(outcomes, i -> noise.draw.applyAsDouble(random, columns[0][i]));
        Arrays.stream(columns).forEach(column -> Vectors.add(outcomes, 1.5, column));
        List<String> names =
                IntStream.range(0, columns.length).mapToObj(j -> "x" + j).toList();
        Job job = new Job();
        job.start(600);
        Regression data = Regressions.of(names, List.of(columns), outcomes, method.intercept());
        Estimators.fit(new Design(data, job), data, method, job);
        return job.warnings().stream().map(Warning::code).toList();
    }

    private static double[][] amounts(int rows, int width, Random random) {
        return Stream.generate(() -> random.doubles(rows, 0, 5).toArray())
                .limit(width)
                .toArray(double[][]::new);
    }

    /** How many data sets get each warning. */
    private static Map<String, Integer> alarms(int sets, int rows, int width, Noise noise, Method method) {
        Random random = new Random(rows);
        Map<String, Integer> counts = new TreeMap<>();
        for (int set = 0; set < sets; set++) {
            warnings(amounts(rows, width, random), noise, method, random)
                    .forEach(code -> counts.merge(code, 1, Integer::sum));
        }
        return counts;
    }

    @ParameterizedTest
    @CsvSource({"15,2", "24,2", "40,2", "76,9", "250,2", "600,5"})
    void falseAlarmsStayNearOneInAHundred(int rows, int width) {
        for (Noise noise : List.of(Noise.NORMAL, Noise.LAPLACE, Noise.CAUCHY)) {
            for (Method method : List.of(Method.DEFAULT, LAD)) {
                Map<String, Integer> counts = alarms(DATA_SETS, rows, width, noise, method);

                if (noise != Noise.NORMAL) {
                    counts.remove("heavy_tails");
                }
                // Either of two tests raises nonlinear, each at one in a hundred.
                assertThat(counts)
                        .as("%s, %s", noise, method.estimator())
                        .allSatisfy((code, count) ->
                                assertThat(count).as(code).isLessThanOrEqualTo(code.equals("nonlinear") ? 40 : 25));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "SHIFTED,LS,nonzero_mean",
        "SHIFTED,LAD,nonzero_mean",
        "GROWING,LS,heteroscedastic",
        "GROWING,LAD,heteroscedastic",
        "CAUCHY,LS,heavy_tails",
        "LAPLACE,LS,heavy_tails"
    })
    void aBrokenAssumptionIsFound(Noise noise, Estimator estimator, String code) {
        assertThat(alarms(
                                100,
                                250,
                                2,
                                noise,
                                Method.builder().estimator(estimator).build())
                        .get(code))
                .isGreaterThanOrEqualTo(90);
    }

    @Test
    void ladAsksAboutTheMedianAndLeastSquaresAboutTheMean() {
        assertThat(alarms(100, 2000, 2, Noise.SKEWED, LAD).getOrDefault("nonzero_mean", 0))
                .isLessThan(5);
        assertThat(alarms(100, 2000, 2, Noise.SKEWED, Method.DEFAULT).get("nonzero_mean"))
                .isGreaterThan(90);
    }

    @Test
    void noWarningSuggestsWhatIsAlreadyInUse() {
        Method pairs = Method.builder()
                .region(RegionKind.BOOTSTRAP)
                .scheme(Scheme.PAIRS)
                .build();
        Method jackknife = Method.builder().region(RegionKind.JACKKNIFE).build();
        assertThat(alarms(20, 250, 2, Noise.GROWING, pairs)).doesNotContainKey("heteroscedastic");
        assertThat(alarms(20, 250, 2, Noise.GROWING, jackknife)).doesNotContainKey("heteroscedastic");
        assertThat(alarms(20, 250, 2, Noise.CAUCHY, LAD)).doesNotContainKey("heavy_tails");
        assertThat(alarms(
                        20,
                        250,
                        2,
                        Noise.SHIFTED,
                        Method.builder().intercept(true).build()))
                .doesNotContainKey("nonzero_mean");
    }

    @Test
    void roundingIsNotMistakenForErrors() {
        assertThat(alarms(50, 40, 3, Noise.NONE, Method.DEFAULT)).isEmpty();
        assertThat(alarms(50, 40, 3, Noise.NONE, LAD)).isEmpty();
        assertThat(alarms(50, 40, 3, Noise.CONSTANT, Method.DEFAULT)).isEqualTo(Map.of("nonzero_mean", 50));
    }

    @Test
    void aColumnOfOnesServesAsTheIntercept() {
        Random random = new Random(1);
        double[][] columns = amounts(100, 2, random);
        Arrays.fill(columns[1], 1);
        assertThat(warnings(columns, Noise.SHIFTED, Method.DEFAULT, random)).doesNotContain("nonzero_mean");
    }

    @Test
    void columnsThatMoveTogetherAreNearlyCollinearInAnyUnits() {
        Random random = new Random(1);
        double[][] columns = amounts(100, 3, random);
        columns[2] = Vectors.times(1e6, columns[2]);
        assertThat(warnings(columns, Noise.NORMAL, Method.DEFAULT, random)).doesNotContain("near_collinear");
        Arrays.setAll(columns[2], i -> 1e6 * (columns[0][i] + 0.05 * random.nextGaussian()));
        assertThat(warnings(columns, Noise.NORMAL, Method.DEFAULT, random)).contains("near_collinear");
    }
}
