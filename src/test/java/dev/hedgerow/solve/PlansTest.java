package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Status;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Baselines, the hull of past decisions, and shadow prices, on seeded random jobs. */
class PlansTest {
    private static final double[] COSTS = {1.3, 1.7};

    static LongStream seeds() {
        return LongStream.range(0, 60);
    }

    private static Observations history(SplittableRandom random, int rows) {
        return Problems.history(random, rows, COSTS, x -> 2 * random.nextGaussian());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theGainIsProvedAndNeverBelowNothing(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] today = seed % 3 == 0
                ? new double[] {5.3, 2.85}
                : random.doubles(2, 0, 3.5).toArray();
        Method method = Method.builder()
                .search(seed % 4 == 0 ? SearchKind.ANNEALING : SearchKind.MSA)
                .build();
        Result result = new Solver()
                .solve(Request.of(Problems.PAPER, history(random, 15))
                        .withMethod(method)
                        .withBaseline(Baseline.of(Map.of("x1", today[0], "x2", today[1]))));
        Referee referee = new Referee(Problems.PAPER, result);
        ToDoubleFunction<double[]> gain = x -> referee.guaranteed(new double[] {x[0] - today[0], x[1] - today[1]});

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isNotNegative().isCloseTo(gain.applyAsDouble(referee.solution()), within(1e-8));
        assertThat(referee.value(result.boundCoefficients(), referee.optimum(result.boundCoefficients()))
                        - referee.value(result.boundCoefficients(), today))
                .isCloseTo(result.objective(), within(1e-5));
        if (result.objective() < 1e-9) {
            assertThat(referee.solution()).containsExactly(today);
        }
    }

    /** A long table is sifted. Its rows inside the corners change nothing, so the hull is a square that bounds can state. */
    @ParameterizedTest
    @CsvSource({"30,false,PESSIMISTIC", "3000,false,PESSIMISTIC", "3000,false,OPTIMISTIC", "300,true,PESSIMISTIC"})
    void theHullOfATurnedSquareIsItsFourSides(int count, boolean whole, Outlook outlook) {
        SplittableRandom random = new SplittableRandom(count);
        double[][] rows = new double[count][];
        for (int i = 0; i < count; i++) {
            double u = i < 4 ? i % 2 : random.nextDouble();
            double v = i < 4 ? i >> 1 : random.nextDouble();
            double x1 = 2.5 + 2.5 * (u - v);
            double x2 = 2.5 * (u + v);
            rows[i] = new double[] {x1, x2, 1.3 * x1 + 1.7 * x2 + random.nextGaussian()};
        }
        Observations table = Observations.ofRows(List.of("x1", "x2", "y"), rows);
        Supplier<LinearProgram.Builder> model = () -> LinearProgram.builder(Sense.MAXIMIZE)
                .variable(new Variable("x1", 0, 9, null, whole))
                .variable(Variable.named("x2"))
                .atMost("a", Map.of("x1", 1, "x2", 3), 10);
        LinearProgram square = model.get()
                .between("sum", Map.of("x1", 1, "x2", 1), 2.5, 7.5)
                .between("difference", Map.of("x1", 1, "x2", -1), -2.5, 2.5)
                .build();

        Result mixed = Problems.solve(
                model.get().build(), table, Method.builder().within(Within.HULL).outlook(outlook));
        assertThat(mixed.objective())
                .isCloseTo(
                        Problems.solve(square, table, Method.builder().outlook(outlook))
                                .objective(),
                        within(1e-6));
        assertThat(mixed.status() == Status.OPTIMAL).isEqualTo(outlook == Outlook.PESSIMISTIC);
        Result none = Problems.solve(
                model.get().atLeast("far", Map.of("x1", 1, "x2", -1), 4).build(),
                table,
                Method.builder().within(Within.HULL));
        assertThat(none.conflicts())
                .singleElement()
                .satisfies(conflict -> assertThat(conflict.change()).isCloseTo(-1.5, within(1e-6)));
        assertThat(Problems.warningCodes(none)).contains("nothing_tried_fits");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aShadowPriceIsTheObjectivesSlopeInItsLimit(long seed) {
        Observations table = history(new SplittableRandom(seed), 30);
        Sense sense = seed % 2 == 0 ? Sense.MAXIMIZE : Sense.MINIMIZE;
        DoubleFunction<Result> at = limit -> Problems.solve(
                LinearProgram.builder(sense)
                        .variable(Variable.named("x1").between(0, 3))
                        .variable(Variable.named("x2"))
                        .between("a", Map.of("x1", 1, "x2", 2), limit, limit + 4)
                        .atMost("idle", Map.of("x1", 1), 50)
                        .build(),
                table);
        Result result = at.apply(5);
        assertThat(result.binding()).containsOnlyKeys("a");
        assertThat(result.binding().get("a").side()).isEqualTo(seed % 2 == 0 ? "upper" : "lower");
        assertThat(result.binding().get("a").shadowPrice())
                .isCloseTo((at.apply(5.001).objective() - at.apply(4.999).objective()) / 0.002, within(2e-3));
    }

    @Test
    void oneColumnOfSamplesGivesStudentsInterval() {
        double[] prices = {4.1, 5.3, 4.8, 5.9, 5.0, 4.4};
        LinearProgram one = LinearProgram.builder(Sense.MINIMIZE)
                .variable(Variable.named("a").between(1, 2))
                .build();
        double reach =
                new TDistribution(5).inverseCumulativeProbability(0.975) * Math.sqrt(StatUtils.variance(prices) / 6);
        assertThat(Problems.solve(one, new Samples(Observations.ofColumns(List.of("a"), new double[][] {prices})))
                        .objective())
                .isCloseTo(StatUtils.mean(prices) + reach, within(1e-8));
    }

    @Test
    void independentSamplesAreSeldomTakenForDrifting() {
        SplittableRandom random = new SplittableRandom(1);
        long alarms = IntStream.range(0, 1000)
                .mapToObj(set -> Samples.ofRows(
                        List.of("x1", "x2"),
                        Stream.generate(() -> new double[] {random.nextGaussian(), random.nextGaussian()})
                                .limit(40)
                                .toArray(double[][]::new)))
                .filter(samples -> Problems.warningCodes(Problems.solve(Problems.PAPER, samples))
                        .contains("autocorrelated"))
                .count();
        assertThat(alarms).isBetween(2L, 22L);
    }
}
