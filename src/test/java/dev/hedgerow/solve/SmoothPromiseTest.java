package dev.hedgerow.solve;

import static dev.hedgerow.solve.CurvedJobs.HILL;
import static dev.hedgerow.solve.CurvedJobs.amounts;
import static dev.hedgerow.solve.CurvedJobs.dense;
import static dev.hedgerow.solve.CurvedJobs.extreme;
import static dev.hedgerow.solve.CurvedJobs.model;
import static dev.hedgerow.solve.CurvedJobs.plan;
import static dev.hedgerow.solve.CurvedJobs.request;
import static dev.hedgerow.solve.CurvedJobs.smooth;
import static dev.hedgerow.solve.CurvedJobs.table;
import static dev.hedgerow.solve.CurvedJobs.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.fit.smooth.DenseFit;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Target;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a smooth job promises at its plan, held to {@link DenseFit}. */
class SmoothPromiseTest {
    private final Observations table = table(60, 2, HILL, 1, 1);

    private static void assertPromises(Result result, DenseFit fit, DenseFit.Estimate estimate, double margin) {
        double tolerance = estimate.error() / 200;
        assertThat(result.status()).isEqualTo(Status.BEST_FOUND);
        assertThat(result.expected()).isCloseTo(estimate.value(), within(tolerance));
        assertThat(result.objective())
                .isCloseTo(estimate.value() - fit.radius(0.95) * estimate.error() - margin, within(tolerance));
    }

    private static Result solve(Observations table, Method.Builder method) {
        return Problems.solve(model(Sense.MAXIMIZE, 2).build(), table, method);
    }

    @Test
    void aPlainJobGivesAGuaranteeWithoutABoundOrARegion() {
        Result result = solve(table, smooth());
        DenseFit fit = dense(table);

        assertPromises(result, fit, fit.at(plan(result)), 0);
        assertThat(plan(result)).containsExactly(new double[] {6, 4}, within(0.7));
        assertThat(result.claim().kind()).isEqualTo(Claim.Kind.GUARANTEE);
        assertThat(result.bound()).isNull();
        assertThat(result.region()).isNull();
        assertThat(result.method().target()).isEqualTo(Target.TOTAL);
        assertThat(result.method().within()).isEqualTo(Within.RANGE);
    }

    /** Without the allowance for a short series, 14 of these break. */
    @Test
    void aShortSeriesWhoseErrorsPersistKeepsItsPromise() {
        ToDoubleFunction<double[]> truth = x -> 20 + Math.sqrt(10 * x[0]) + 0.5 * x[1];
        LinearProgram budget = model(Sense.MAXIMIZE, 2)
                .atMost("budget", Map.of("x1", 1, "x2", 1), 10)
                .build();

        long broken = IntStream.range(0, 200)
                .filter(seed -> {
                    Observations exact = table(20, 2, truth, 0, seed);
                    SplittableRandom random = new SplittableRandom(-seed - 1);
                    double[] errors = DoubleStream.iterate(
                                    random.nextGaussian(), last -> 0.9 * last + Math.sqrt(0.19) * random.nextGaussian())
                            .limit(20)
                            .toArray();
                    Observations noisy = with(exact, "y", row -> exact.values("y")[row] + errors[row]);
                    Result result = Problems.solve(budget, noisy, smooth().errors(Errors.AR1));
                    return truth.applyAsDouble(plan(result)) < result.objective();
                })
                .count();

        assertThat(broken).isLessThanOrEqualTo(10);
    }

    @Test
    void eachCurveHoldsTheOtherAmountsAtThePlan() {
        Result result = solve(table, smooth());
        DenseFit fit = dense(table);
        ToDoubleFunction<double[]> worst = extreme(fit, -1);

        for (int j = 0; j < 2; j++) {
            Result.Curve curve = result.curves().get("x" + (j + 1));
            double[] x = plan(result);
            assertThat(curve.amounts())
                    .isSorted()
                    .startsWith(StatUtils.min(table.column(j)))
                    .endsWith(StatUtils.max(table.column(j)));
            for (int k = 0; k < curve.amounts().size(); k++) {
                x[j] = curve.amounts().get(k);
                assertThat(curve.expected().get(k)).isCloseTo(fit.at(x).value(), within(0.005));
                assertThat(curve.worst().get(k)).isCloseTo(worst.applyAsDouble(x), within(0.005));
            }
        }
    }

    @Test
    void controlsAreHeldAtThePlannedValue() {
        double[] heat = new SplittableRandom(2).doubles(60, 10, 30).toArray();
        Observations warm = with(with(table, "heat", i -> heat[i]), "y", i -> table.values("y")[i] + 2 * heat[i]);
        Result result = solve(warm.withControls(List.of("heat")).withAt(Map.of("heat", 27)), smooth());
        DenseFit fit = new DenseFit(
                new DenseFit.Table(amounts(warm), new double[][] {heat}, new double[60], warm.values("y"), false));

        assertPromises(result, fit, fit.at(plan(result), new double[] {27}, new double[] {1}), 0);
        assertThat(result.fit().controls().get("heat")).isCloseTo(2, within(0.1));
    }

    @Test
    void aBaselineMakesThePromiseOneOfTheDifference() {
        Result result =
                new Solver().solve(request(Sense.MAXIMIZE, table).withBaseline(Baseline.of(Map.of("x1", 2, "x2", 7))));
        DenseFit fit = dense(table);

        assertPromises(result, fit, fit.difference(plan(result), new double[] {2, 7}), 0);
    }

    @Test
    void aBaselineAtTheTopIsKept() {
        Result result =
                new Solver().solve(request(Sense.MAXIMIZE, table).withBaseline(Baseline.of(Map.of("x1", 6, "x2", 4))));

        assertThat(plan(result)).containsExactly(6, 4);
        assertThat(result.objective()).isZero();
    }

    @Test
    void theNextPeriodAlsoAllowsForTheNoiseAtThePlan() {
        Result result = solve(table, smooth().target(Target.NEXT));
        DenseFit fit = dense(table);
        double t = new TDistribution(fit.freedom()).inverseCumulativeProbability(0.95);

        assertPromises(result, fit, fit.at(plan(result)), t * fit.noise(plan(result)));
    }

    @ParameterizedTest
    @CsvSource({"1,AR1,-1", "4,INDEPENDENT,-1", "4,AR1,-1", "4,AR1,2"})
    void groupsAndSerialErrorsEnterAsInTheFormulas(int stores, Errors errors, int planned) {
        double[] codes = IntStream.range(0, 60).mapToDouble(i -> i % 7 % stores).toArray();
        double[] drift = new double[stores];
        SplittableRandom random = new SplittableRandom(3);
        Observations drifting = with(table, "y", i -> {
            int store = (int) codes[i];
            drift[store] = 0.8 * drift[store] + 2 * random.nextGaussian();
            return table.values("y")[i] + 10 * store + drift[store];
        });
        Observations given = stores == 1
                ? drifting
                : with(drifting, "store", i -> codes[i])
                        .withGroups("store")
                        .withAt(planned < 0 ? Map.of() : Map.of("store", planned));
        DenseFit.Table columns =
                new DenseFit.Table(amounts(table), new double[0][], codes, given.values("y"), errors == Errors.AR1);
        DenseFit fit = new DenseFit(columns);
        double[] mix = planned < 0
                ? columns.mix()
                : IntStream.range(0, stores)
                        .mapToDouble(store -> store == planned ? 1 : 0)
                        .toArray();

        Result result = solve(given, smooth().errors(errors));

        assertPromises(result, fit, fit.at(plan(result), new double[0], mix), 0);
        if (errors == Errors.AR1) {
            assertThat(result.fit().rho()).isCloseTo(fit.rho(), within(1e-3));
        } else {
            assertThat(Problems.warningCodes(result)).contains("autocorrelated");
        }
    }

    @Test
    void sharesThatMakeAConstantTakeNoInterceptAndOneDirectionLess() {
        Observations rest = with(table, "x2", i -> 10 - table.values("x1")[i]);
        Observations shares = with(rest, "y", i -> 5 * Math.sin(table.values("x1")[i] / 3) + Math.sin(i * i));
        LinearProgram model = model(Sense.MAXIMIZE, 2)
                .between("whole", Map.of("x1", 1, "x2", 1), 10, 10)
                .build();
        DenseFit fit = new DenseFit(
                new DenseFit.Table(amounts(shares), new double[0][], new double[0], shares.values("y"), false));

        Result result = Problems.solve(model, shares, smooth());

        assertPromises(result, fit, fit.at(plan(result)), 0);
    }
}
