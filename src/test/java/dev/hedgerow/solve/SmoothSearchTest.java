package dev.hedgerow.solve;

import static dev.hedgerow.solve.CurvedJobs.PEAKS;
import static dev.hedgerow.solve.CurvedJobs.dense;
import static dev.hedgerow.solve.CurvedJobs.extreme;
import static dev.hedgerow.solve.CurvedJobs.grid;
import static dev.hedgerow.solve.CurvedJobs.model;
import static dev.hedgerow.solve.CurvedJobs.plan;
import static dev.hedgerow.solve.CurvedJobs.request;
import static dev.hedgerow.solve.CurvedJobs.smooth;
import static dev.hedgerow.solve.CurvedJobs.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.fit.smooth.DenseFit;
import dev.hedgerow.job.Crew;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.twod.Euclidean2D;
import org.apache.commons.math3.geometry.euclidean.twod.Vector2D;
import org.apache.commons.math3.geometry.euclidean.twod.hull.MonotoneChain;
import org.apache.commons.math3.geometry.partitioning.Region;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The search of a smooth job, held to grids and enumeration of {@link DenseFit}'s promise. */
class SmoothSearchTest {
    /** The outcomes span about 20, and a standard error is about 0.5. */
    private static final double CLOSE = 0.01;

    private final Observations table = table(70, 2, PEAKS, 0.7, 1);
    private final DenseFit fit = dense(table);
    private final ToDoubleFunction<double[]> promise = extreme(fit, -1);

    private static void assertBestOf(Stream<double[]> plans, ToDoubleFunction<double[]> value, Result result) {
        double sign = result.sense().sign();
        assertThat(result.objective()).isCloseTo(value.applyAsDouble(plan(result)), within(CLOSE));
        assertThat(sign * result.objective())
                .isGreaterThan(plans.mapToDouble(x -> sign * value.applyAsDouble(x))
                                .max()
                                .orElseThrow()
                        - CLOSE);
    }

    @ParameterizedTest
    @CsvSource({
        "MAXIMIZE,PESSIMISTIC,1", "MINIMIZE,PESSIMISTIC,2", "MAXIMIZE,OPTIMISTIC,3", "MINIMIZE,OPTIMISTIC,4",
        "MAXIMIZE,PESSIMISTIC,5", "MINIMIZE,PESSIMISTIC,6", "MAXIMIZE,OPTIMISTIC,7", "MINIMIZE,OPTIMISTIC,8"
    })
    void amongSeveralPeaksThePlanIsAsGoodAsAFineGrid(Sense sense, Outlook outlook, long seed) {
        Observations rows = table(60, 2, PEAKS, 0.7, seed);
        double side = sense.sign() * (outlook == Outlook.PESSIMISTIC ? -1 : 1);

        Result result = Problems.solve(model(sense, 2).build(), rows, smooth().outlook(outlook));

        assertBestOf(grid(rows, 60), extreme(dense(rows), side), result);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void severalPeaksAreNotTakenForNoise(int seed) {
        assertThat(dense(table(60, 2, PEAKS, 0.7, seed)).noise(new double[] {5, 5}))
                .isLessThan(1.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void peaksInTwoOfFiveAmountsAreNotTakenForNoise(int seed) {
        Result result = Problems.solve(model(Sense.MAXIMIZE, 5).build(), table(120, 5, PEAKS, 1, seed), smooth());

        assertThat(result.fit().residualSd()).isLessThan(2);
    }

    @Test
    void knownConstraintsAndOtherVariablesStayInTheModel() {
        LinearProgram model = model(Sense.MAXIMIZE, 2)
                .variable(Variable.named("loan").between(0, 2).costing(-0.5))
                .atMost("budget", Map.of("x1", 1, "x2", 1, "loan", -1), 6.5)
                .atLeast("least", Map.of("x2", 1), 2)
                .build();

        Result result = Problems.solve(model, table, smooth());

        assertBestOf(
                grid(table, 60).filter(x -> x[0] + x[1] <= 8.5 && x[1] >= 2),
                x -> promise.applyAsDouble(x) - 0.5 * Math.max(0, x[0] + x[1] - 6.5),
                result);
    }

    @ParameterizedTest
    @EnumSource(
            value = Within.class,
            names = {"RANGE", "HULL"})
    void thePlanStaysWithinWhatWasTried(Within within) {
        Observations square = table(150, 2, x -> 8 * Math.sqrt(x[0]) + 6 * Math.sqrt(x[1]), 0.1, 2);
        Observations rows = square.select(IntStream.range(0, 150)
                .filter(i -> Math.hypot(square.column(0)[i] - 5, square.column(1)[i] - 5) < 4)
                .toArray());
        Region<Euclidean2D> hull = new MonotoneChain()
                .generate(IntStream.range(0, rows.rowCount())
                        .mapToObj(i -> new Vector2D(rows.column(0)[i], rows.column(1)[i]))
                        .toList())
                .createRegion();
        ToDoubleFunction<double[]> outside =
                x -> hull.projectToBoundary(new Vector2D(x)).getOffset();

        Result result = Problems.solve(model(Sense.MAXIMIZE, 2).build(), rows, smooth().within(within));

        double[] x = plan(result);
        assertThat(x[0]).isLessThanOrEqualTo(StatUtils.max(rows.column(0)));
        assertThat(x[1]).isLessThanOrEqualTo(StatUtils.max(rows.column(1)));
        assertThat(outside.applyAsDouble(x) < 1e-6).isEqualTo(within == Within.HULL);
        assertBestOf(
                grid(rows, 50).filter(each -> within == Within.RANGE || outside.applyAsDouble(each) <= 0),
                extreme(dense(rows), -1),
                result);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void integerAmountsMatchEnumeration(int seed) {
        Observations rows = table(60, 2, PEAKS, 0.7, seed);
        Sense sense = seed % 2 == 0 ? Sense.MAXIMIZE : Sense.MINIMIZE;
        LinearProgram model = LinearProgram.builder(sense)
                .variable(Variable.named("x1").between(1, 9).asInteger())
                .variable(Variable.named("x2").between(1, 9).asInteger())
                .atMost("budget", Map.of("x1", 2, "x2", 3), 20 + 4 * seed)
                .build();

        Result result = Problems.solve(model, rows, smooth());

        assertThat(Arrays.stream(plan(result))).allMatch(x -> x == Math.rint(x));
        assertBestOf(
                IntStream.range(0, 81)
                        .mapToObj(k -> new double[] {1 + k % 9, 1 + Math.floorDiv(k, 9)})
                        .filter(x -> 2 * x[0] + 3 * x[1] <= 20 + 4 * seed),
                extreme(dense(rows), -sense.sign()),
                result);
    }

    /** One binary variable for each recipe, and the amounts are those of the recipe that is taken. */
    private static LinearProgram.Builder choice(Sense sense, List<double[]> recipes) {
        LinearProgram.Builder model = model(sense, 2);
        Map<String, Double> one = new LinkedHashMap<>();
        Map<String, Double> first = new LinkedHashMap<>(Map.of("x1", -1.0));
        Map<String, Double> second = new LinkedHashMap<>(Map.of("x2", -1.0));
        for (double[] recipe : recipes) {
            String name = "take" + one.size();
            model.variable(Variable.named(name).between(0, 1).costing(recipe[2]).asInteger());
            one.put(name, 1.0);
            first.put(name, recipe[0]);
            second.put(name, recipe[1]);
        }
        return model.between("one", one, 1, 1).between("first", first, 0, 0).between("second", second, 0, 0);
    }

    private static List<double[]> recipes() {
        SplittableRandom random = new SplittableRandom(3);
        return Stream.generate(() -> random.doubles(3, 1, 9).toArray())
                .limit(300)
                .toList();
    }

    @Test
    void theBestOfThreeHundredRecipesIsChosen() {
        Result result = Problems.solve(choice(Sense.MAXIMIZE, recipes()).build(), table, smooth());

        double[] best = Collections.max(recipes(), Comparator.comparingDouble(x -> worth(x) + x[2]));
        assertThat(plan(result)).containsExactly(Arrays.copyOf(best, 2), within(1e-6));
        assertThat(result.objective()).isCloseTo(worth(best) + best[2], within(CLOSE));
    }

    private double worth(double[] recipe) {
        return promise.applyAsDouble(Arrays.copyOf(recipe, 2));
    }

    private Result solveWithLimit(LinearProgram.Builder model, double lower, double upper) {
        return new Solver()
                .solve(Request.of(
                                model.between("quality", Map.of(), lower, upper).build(), null)
                        .withEstimatedConstraint("quality", EstimatedConstraint.of(table))
                        .withMethod(smooth().build()));
    }

    @Test
    void theCheapestRecipeThatMeetsACurvedLimitIsChosen() {
        Result result = solveWithLimit(choice(Sense.MINIMIZE, recipes()), 5, Problems.NONE);

        assertThat(result.objective())
                .isCloseTo(
                        recipes().stream()
                                .filter(x -> worth(x) >= 5)
                                .mapToDouble(x -> x[2])
                                .min()
                                .orElseThrow(),
                        within(1e-6));
    }

    private static LinearProgram.Builder costs() {
        return LinearProgram.builder(Sense.MINIMIZE)
                .variable(Variable.named("x1").costing(-1))
                .variable(Variable.named("x2").costing(-2));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void aCurvedLimitIsMetByTheFitItself(int side) {
        ToDoubleFunction<double[]> worst = extreme(fit, side);

        Result result = solveWithLimit(costs(), side < 0 ? 5 : -Problems.NONE, side < 0 ? Problems.NONE : -5);

        Result.ConstraintSummary summary = result.estimatedConstraints().get("quality");
        assertThat(-side * worst.applyAsDouble(plan(result))).isBetween(5 - CLOSE, 5 + 5 * CLOSE);
        assertThat((side < 0 ? summary.lower() : summary.upper()).worst())
                .isCloseTo(worst.applyAsDouble(plan(result)), within(CLOSE));
        assertThat(summary.curves()).containsOnlyKeys("x1", "x2");
        assertBestOf(grid(table, 60).filter(x -> -side * worst.applyAsDouble(x) >= 5), x -> -x[0] - 2 * x[1], result);
    }

    @ParameterizedTest
    @CsvSource({"-2,3", "2,8", "-9,-3"})
    void aCurvedLimitWithTwoSidesIsMetOnBoth(double lower, double upper) {
        ToDoubleFunction<double[]> highest = extreme(fit, 1);

        Result result = solveWithLimit(costs(), lower, upper);

        assertThat(promise.applyAsDouble(plan(result))).isGreaterThan(lower - CLOSE);
        assertThat(highest.applyAsDouble(plan(result))).isLessThan(upper + CLOSE);
        assertBestOf(
                grid(table, 60).filter(x -> promise.applyAsDouble(x) >= lower && highest.applyAsDouble(x) <= upper),
                x -> -x[0] - 2 * x[1],
                result);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void withFourAmountsThePlanIsAsGoodAsThousandsOfRandomOnes(int seed) {
        Observations rows =
                table(120, 4, x -> PEAKS.applyAsDouble(x) + 4 * Math.sin(0.7 * x[2]) * Math.cos(0.5 * x[3]), 0.7, seed);
        double[][] past = Problems.names(4).stream().map(rows::values).toArray(double[][]::new);
        ToDoubleFunction<double[]> worst = extreme(new DenseFit(DenseFit.Table.of(past, rows.values("y"))), -1);
        SplittableRandom random = new SplittableRandom(seed);

        Result result = Problems.solve(model(Sense.MAXIMIZE, 4).build(), rows, smooth());

        double[] plan =
                Problems.names(4).stream().mapToDouble(result.solution()::get).toArray();
        assertThat(result.objective()).isCloseTo(worst.applyAsDouble(plan), within(2 * CLOSE));
        assertThat(Stream.generate(() -> random.doubles(4, 0.5, 9.5).toArray())
                        .limit(3_000)
                        .mapToDouble(worst)
                        .max()
                        .orElseThrow())
                .isLessThan(result.objective());
    }

    @Test
    void aLimitThatOnlyACostlyPeakMeetsIsMet() {
        Observations rows = table(60, 2, PEAKS, 0.7, 114);
        ToDoubleFunction<double[]> worst = extreme(dense(rows), -1);
        double limit = 0.97 * grid(rows, 50).mapToDouble(worst).max().orElseThrow();
        LinearProgram model = LinearProgram.builder(Sense.MINIMIZE)
                .variable(Variable.named("x1").costing(-1))
                .variable(Variable.named("x2").costing(-1.3))
                .atLeast("quality", Map.of(), limit)
                .build();

        Result result = new Solver()
                .solve(Request.of(model, null)
                        .withEstimatedConstraint("quality", EstimatedConstraint.of(rows))
                        .withMethod(smooth().build()));

        assertThat(worst.applyAsDouble(plan(result))).isGreaterThan(limit - CLOSE);
    }

    @Test
    void aLimitThatNoPlanIsFoundToMeetIsNotCalledInfeasible() {
        Result result = solveWithLimit(costs(), 50, Problems.NONE);

        assertThat(result.solution()).isNull();
        assertThat(result.status()).isNotEqualTo(Status.INFEASIBLE);
        assertThat(Problems.warningCodes(result)).contains("none_found");
    }

    @Test
    void knownConstraintsThatConflictAreStillProvedInfeasible() {
        LinearProgram model = model(Sense.MAXIMIZE, 2)
                .atMost("low", Map.of("x1", 1, "x2", 1), 3)
                .atLeast("high", Map.of("x1", 1, "x2", 1), 4)
                .build();

        assertThat(Problems.solve(model, table, smooth()).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void theThreadsDoNotChangeTheAnswer() {
        Request request = request(Sense.MAXIMIZE, table(1_600, 2, PEAKS, 3, 4));

        Result alone = new Solver().solve(request, new Job().using(new Crew(1)));
        Result shared = new Solver().solve(request, new Job().using(new Crew(4)));

        assertThat(plan(shared)).containsExactly(plan(alone));
        assertThat(shared.objective()).isEqualTo(alone.objective());
        assertThat(shared.curves()).isEqualTo(alone.curves());
    }

    @Test
    void progressIsPublishedWhileFittingAndSearching() {
        List<Progress> events = new ArrayList<>();

        Result result = new Solver().solve(request(Sense.MAXIMIZE, table), new Job(events::add));

        assertThat(events.stream().filter(event -> event.iteration() != null).map(Progress::phase))
                .containsSubsequence(Phase.ESTIMATING, Phase.ESTIMATING, Phase.SEARCHING, Phase.ANNEALING);
        assertThat(events.stream().map(Progress::objective).filter(Objects::nonNull))
                .isSorted()
                .last()
                .satisfies(last -> assertThat(last).isCloseTo(result.objective(), within(1e-9)));
    }

    /** The job is cancelled, or its clock jumps past the limit, at the first step of a phase. */
    private Result stoppedIn(Phase phase, Status how) {
        AtomicLong clock = new AtomicLong();
        AtomicReference<Job> job = new AtomicReference<>();
        job.set(new Job(
                event -> {
                    if (event.phase() == phase && event.iteration() != null) {
                        if (how == Status.CANCELLED) {
                            job.get().cancel();
                        } else {
                            clock.set(TimeUnit.DAYS.toNanos(1));
                        }
                    }
                },
                clock::get));
        return new Solver().solve(request(Sense.MAXIMIZE, table), job.get());
    }

    @ParameterizedTest
    @CsvSource({"SEARCHING,CANCELLED", "ANNEALING,CANCELLED", "SEARCHING,TIME_LIMIT", "ANNEALING,TIME_LIMIT"})
    void aStoppedSearchGivesItsBestPlanWithItsTruePromise(Phase phase, Status how) {
        Result result = stoppedIn(phase, how);

        assertThat(result.status()).isEqualTo(how);
        assertBestOf(
                IntStream.range(0, table.rowCount())
                        .mapToObj(i -> new double[] {table.column(0)[i], table.column(1)[i]}),
                promise,
                result);
    }

    @ParameterizedTest
    @EnumSource(
            value = Status.class,
            names = {"CANCELLED", "TIME_LIMIT"})
    void aStoppedFitGivesNoPlan(Status how) {
        Result result = stoppedIn(Phase.ESTIMATING, how);

        assertThat(result.status()).isEqualTo(how);
        assertThat(result.solution()).isNull();
    }
}
