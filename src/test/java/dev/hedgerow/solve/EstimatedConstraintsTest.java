package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.format.RequestJson;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.format.Schemas;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Status;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random jobs, judged from the reported regions by Commons Math's algebra and simplex. */
class EstimatedConstraintsTest {
    private static final double NONE = Problems.NONE;

    /** The same job in other units, with a far bound for none. Each variable and row has a factor of up to 10^digits. */
    private static Request job(long seed, double far, int digits, boolean whole) {
        SplittableRandom random = new SplittableRandom(seed);
        SplittableRandom units = new SplittableRandom(seed + 1);
        int size = random.nextInt(2, whole ? 4 : 7);
        List<String> names = Problems.names(size);
        double[] scales = IntStream.range(0, size)
                .mapToDouble(j -> Math.pow(10, units.nextInt(-digits, digits + 1)))
                .toArray();
        boolean maximize = random.nextBoolean();
        LinearProgram.Builder model = LinearProgram.builder(maximize ? Sense.MAXIMIZE : Sense.MINIMIZE);
        for (int j = 0; j < size; j++) {
            double lower = whole || random.nextInt(5) > 0 ? 0 : random.nextBoolean() ? -2 : -far;
            model.variable(new Variable(
                    names.get(j),
                    lower * scales[j],
                    (whole || random.nextInt(4) == 0 ? 6 : far) * scales[j],
                    random.nextDouble(1, 2) / scales[j],
                    whole));
        }
        Map<String, EstimatedConstraint> measured = new LinkedHashMap<>();
        for (int i = random.nextInt(1, 4); i > 0; i--) {
            double unit = Math.pow(10, units.nextInt(-digits, digits + 1));
            double width = random.nextInt(4) == 0 ? 9 : NONE;
            model.between("r" + i, Map.of(), unit * (maximize ? 12 - width : 8), unit * (maximize ? 12 : 8 + width));
            int kind = random.nextInt(4);
            Evidence evidence = kind == 0
                    ? samples(random, scales, unit, random.nextBoolean() ? size + 1 : 30)
                    : rows(random, scales, unit);
            measured.put(
                    "r" + i,
                    new EstimatedConstraint(
                            evidence,
                            kind == 1 ? Method.builder().target(Target.NEXT).build() : null));
        }
        return new Request(
                null,
                model.build(),
                random.nextInt(3) == 0 ? rows(random, scales, 1) : null,
                Method.DEFAULT,
                Limits.DEFAULT,
                List.of(),
                null,
                measured);
    }

    private static Observations rows(SplittableRandom random, double[] scales, double unit) {
        Observations table = Problems.history(
                random, 30, random.doubles(scales.length, 0.5, 2).toArray(), x -> 0.5 * random.nextGaussian());
        return Observations.ofColumns(
                table.columns(),
                IntStream.rangeClosed(0, scales.length)
                        .mapToObj(j -> Vectors.times(j < scales.length ? scales[j] : unit, table.column(j)))
                        .toArray(double[][]::new));
    }

    private static Samples samples(SplittableRandom random, double[] scales, double unit, int rows) {
        return new Samples(Observations.ofColumns(
                Problems.names(scales.length),
                Arrays.stream(scales)
                        .mapToObj(scale -> {
                            double mean = random.nextDouble(0.5, 2);
                            return Vectors.times(
                                    unit / scale,
                                    random.doubles(rows, mean - 0.2, mean + 0.2).toArray());
                        })
                        .toArray(double[][]::new)));
    }

    private static Referee refereeOf(Request request, Result.RegionSummary region) {
        List<Variable> variables = new ArrayList<>(request.model().variables().stream()
                .map(variable -> variable.costing(0))
                .toList());
        variables.add(Variable.named("(fixed)"));
        return new Referee(
                new LinearProgram(Sense.MAXIMIZE, variables, List.of(), 0),
                new Result(
                        null,
                        Status.OPTIMAL,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        region,
                        List.of(),
                        null,
                        0,
                        0,
                        Result.Work.NONE,
                        null,
                        List.of(),
                        null));
    }

    private static boolean meetsWorstCases(Request request, Result result, double[] amounts) {
        double[] x =
                DoubleStream.concat(Arrays.stream(amounts), DoubleStream.of(1)).toArray();
        return result.estimatedConstraints().values().stream().allMatch(row -> {
            Referee referee = refereeOf(request, row.region());
            double centre = referee.value(referee.center(), x);
            double reach = referee.spread(x) + Objects.requireNonNullElse(row.margin(), 0.0) - 1e-9 * Math.abs(centre);
            return (row.lower() == null || centre - reach >= row.lower().limit())
                    && (row.upper() == null || centre + reach <= row.upper().limit());
        });
    }

    /** Whether Kelley's cutting planes, on Commons Math's simplex, leave no point. */
    private static boolean cutsLeaveNoPoint(Request request, Result result) {
        LinearProgram.Builder cuts = LinearProgram.builder(Sense.MAXIMIZE);
        request.model().variables().forEach(each -> cuts.variable(each.costing(0)));
        cuts.variable(Variable.named("(fixed)").between(1, 1));
        for (int round = 0; round < 100; round++) {
            double[] x;
            try {
                x = new Referee(cuts.build(), result).optimum(Map.of());
            } catch (NoFeasibleSolutionException none) {
                return true;
            }
            for (Result.ConstraintSummary row : result.estimatedConstraints().values()) {
                Referee own = refereeOf(request, row.region());
                for (int sign : new int[] {-1, 1}) {
                    Result.Side side = sign < 0 ? row.lower() : row.upper();
                    Map<String, Double> worst = own.extreme(x, sign);
                    double limit = side == null
                            ? sign * NONE
                            : side.limit() - sign * Objects.requireNonNullElse(row.margin(), 0.0);
                    if (sign * (own.value(worst, x) - limit) > 0) {
                        cuts.between("cut", worst, sign < 0 ? limit : -NONE, sign < 0 ? NONE : limit);
                    }
                }
            }
        }
        return false;
    }

    /** What the plan within this box is worth to the referee, who also checks that it meets the worst cases. */
    private static double worthWithin(double size, long seed) {
        Request request = job(seed, size, 0, false);
        Result result = new Solver().solve(request);
        Referee referee = new Referee(request.model(), result);
        double[] x = referee.solution();
        assertThat(meetsWorstCases(request, result, x)).isTrue();
        return request.model().sense().sign()
                * (result.region() == null ? referee.value(Map.of(), x) : referee.guaranteed(x));
    }

    @Test
    void theSeedsHoldEveryVerdict() {
        assertThat(seeds().mapToObj(seed ->
                        new Solver().solve(job(seed, NONE, 0, false)).status()))
                .contains(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
    }

    static LongStream seeds() {
        return LongStream.range(0, 150);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theDecisionMeetsEachWorstCaseAndOneLpProvesItBest(long seed) {
        Request request = job(seed, NONE, 0, false);
        Result result = new Solver().solve(request);
        assertThat(result.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
        if (result.status() == Status.INFEASIBLE) {
            assertThat(cutsLeaveNoPoint(request, result)).isTrue();
        } else if (result.status() == Status.UNBOUNDED) {
            assertThat(worthWithin(1e6, seed)).isGreaterThan(50 * Math.abs(worthWithin(1e4, seed)));
        } else {
            assertThat(meetsWorstCases(request, result, new Referee(request.model(), result).solution()))
                    .isTrue();
            LinearProgram.Builder proof = LinearProgram.builder(request.model().sense());
            request.model().variables().forEach(proof::variable);
            proof.variable(Variable.named("(fixed)").between(1, 1));
            result.estimatedConstraints().forEach((name, row) -> {
                for (Result.Side side : Stream.of(row.lower(), row.upper())
                        .filter(Objects::nonNull)
                        .toList()) {
                    double margin = Objects.requireNonNullElse(row.margin(), 0.0);
                    proof.between(
                            name,
                            side.boundCoefficients(),
                            side == row.lower() ? side.limit() + margin : -NONE,
                            side == row.upper() ? side.limit() - margin : NONE);
                    assertThat(refereeOf(request, row.region()).reach(side.boundCoefficients()))
                            .isLessThan(1 + 1e-6);
                }
            });
            Referee referee = new Referee(proof.build(), result);
            Map<String, Double> costs = Objects.requireNonNullElse(result.boundCoefficients(), Map.of());
            assertThat(referee.value(costs, referee.optimum(costs)))
                    .isCloseTo(result.objective(), within(2e-6 * (1 + Math.abs(result.objective()))));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void unitsAndFarBoundsChangeNothing(long seed) {
        Result plain = new Solver().solve(job(seed, NONE, 0, false));
        for (Request other : List.of(
                job(seed, NONE, 5, false),
                job(seed, plain.status() == Status.UNBOUNDED ? NONE : Math.pow(10, 7 + seed % 15), 2, false))) {
            Result result = new Solver().solve(other);
            assertThat(result.status()).isEqualTo(plain.status());
            if (plain.objective() != null) {
                assertThat(result.objective())
                        .isCloseTo(plain.objective(), within(3e-6 * (1 + Math.abs(plain.objective()))));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16})
    void wholeNumbersAgreeWithTryingThemAll(long seed) {
        Request request = job(seed, NONE, 0, true);
        Result result = new Solver().solve(request);
        int size = request.model().variables().size();
        Referee referee = new Referee(request.model(), result);
        double sign = request.model().sense().sign();
        OptionalDouble best = IntStream.range(0, (int) Math.pow(7, size))
                .mapToObj(code -> IntStream.range(0, size)
                        .mapToDouble(j -> code / (int) Math.pow(7, j) % 7)
                        .toArray())
                .filter(x -> meetsWorstCases(request, result, x))
                .mapToDouble(x -> sign * (result.region() == null ? referee.value(Map.of(), x) : referee.guaranteed(x)))
                .max();
        assertThat(result.status()).isEqualTo(best.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
        best.ifPresent(value -> assertThat(sign * result.objective()).isCloseTo(value, within(1e-6)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aStoppedJobGivesOnlyADecisionThatMeetsTheWorstCases(int round) {
        int decided = 0;
        for (long seed = 0; seed < 20; seed++) {
            Request request = job(seed, NONE, 0, false);
            Job[] job = new Job[1];
            job[0] = new Job(step -> {
                if (step.phase() == Phase.SEARCHING && step.iteration() == round) {
                    job[0].cancel();
                }
            });
            Result result = new Solver().solve(request, job[0]);
            if (result.solution() != null) {
                decided++;
                assertThat(meetsWorstCases(request, result, new Referee(request.model(), result).solution()))
                        .isTrue();
            }
        }
        assertThat(round < 4 || decided > 5).isTrue();
    }

    @Test
    void anInfeasibleJobNamesWhatIsInTheWayAndTheConfidenceThatWouldDo() {
        Samples assays = Samples.ofRows(List.of("x1"), new double[][] {{9}, {11}, {10}, {12}, {8}});
        LinearProgram model = LinearProgram.builder(Sense.MINIMIZE)
                .variable(Variable.named("x1").between(0, 1).costing(2))
                .atLeast("easy", Map.of(), 1)
                .atLeast("hard", Map.of(), 8.5)
                .build();
        Request request = Request.of(model, null)
                .withEstimatedConstraint("easy", EstimatedConstraint.of(assays))
                .withEstimatedConstraint("hard", EstimatedConstraint.of(assays));
        double each = 2 * new TDistribution(4).cumulativeProbability(1.5 / Math.sqrt(0.5)) - 1;

        assertThat(new Solver().solve(request).obstacle())
                .isEqualTo(new Result.Obstacle(List.of("hard"), true, Math.floor(1000 * (2 * each - 1)) / 1000));
        assertThat(new Solver()
                        .solve(request.withMethod(
                                Method.builder().search(SearchKind.ANNEALING).build()))
                        .error()
                        .path())
                .isEqualTo("/method/search");
    }

    @Test
    void ownSettingsAndWarningsBelongToTheirConstraintAlsoInAMessage() {
        Observations shifted =
                Problems.history(new SplittableRandom(1), 60, new double[] {1, 3}, x -> 4 + Math.sin(1e4 * x[0]));
        Method lad = Method.builder()
                .estimator(Estimator.LAD)
                .region(RegionKind.BOOTSTRAP)
                .intercept(true)
                .build();
        Request request = Request.of(Problems.PAPER, Problems.PAPER_ESTIMATE)
                .withEstimatedConstraint("a", new EstimatedConstraint(shifted, lad))
                .withEstimatedConstraint("b", EstimatedConstraint.of(shifted))
                .withBaseline(Baseline.of(Map.of("x1", 1, "x2", 1)));
        Result result = new Solver().solve(RequestReader.read(RequestJson.write(request)));

        assertThat(result.objective()).isEqualTo(new Solver().solve(request).objective());
        assertThat(result.estimatedConstraints().get("a").method().confidence()).isCloseTo(1 - 0.05 / 3, within(1e-12));
        assertThat(result.warnings())
                .filteredOn(warning -> warning.code().equals("nonzero_mean"))
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).startsWith("Constraint \"b\""));
        assertThat(Schemas.faults("request", RequestJson.write(request))).isEmpty();
        assertThat(Schemas.faults("result", ResultJson.write(result))).isEmpty();
        assertThat(ResultJson.read(ResultJson.write(result))).isEqualTo(result);
    }

    @Test
    void anAmountIsExactlyOnItsBoundAndASpareVariableIsAtAVertex() {
        SplittableRandom random = new SplittableRandom(1);
        // Only the first is worth its place in the row, and the second is capped. The spare one is worth nothing.
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("x1").costing(5))
                .variable(Variable.named("x2").between(0, 0.3).costing(50))
                .variable(Variable.named("x3").between(0.1, 9).costing(0.01))
                .variable(Variable.named("spare").costing(0))
                .atMost("room", Map.of("x1", 1, "spare", 1), 100)
                .atMost("r", Map.of(), 12)
                .build();
        Request request = Request.of(model, null)
                .withEstimatedConstraint("r", EstimatedConstraint.of(samples(random, new double[] {1, 1, 1}, 1, 30)));

        Result result = new Solver().solve(request);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.solution()).containsEntry("x2", 0.3).containsEntry("x3", 0.1);
        double spare = result.solution().get("spare");
        assertThat(Math.min(spare, 100 - spare - result.solution().get("x1"))).isCloseTo(0, within(1e-12));
        assertThat(result.binding()).containsOnlyKeys("r");
    }
}
