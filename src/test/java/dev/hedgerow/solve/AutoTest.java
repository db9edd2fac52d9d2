package dev.hedgerow.solve;

import static dev.hedgerow.solve.CurvedJobs.HILL;
import static dev.hedgerow.solve.CurvedJobs.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.format.ProgressEvent;
import dev.hedgerow.format.ProgressJson;
import dev.hedgerow.format.RequestDraft;
import dev.hedgerow.format.RequestJson;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.format.Schemas;
import dev.hedgerow.job.Components;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code auto} chooses, on synthetic tables. */
class AutoTest {
    private static final Method AUTO = Method.builder().auto(true).build();
    private static final LinearProgram FREE =
            CurvedJobs.model(Sense.MAXIMIZE, 2).build();

    private static Request auto(LinearProgram model, Evidence evidence) {
        return Request.of(model, evidence).withMethod(AUTO);
    }

    private static Map<String, Object> chosen(Result result) {
        assertThat(result.chosen())
                .as("%s", result.error())
                .allSatisfy(each -> assertThat(each.why()).endsWith("."));
        return result.chosen().stream().collect(Collectors.toMap(Result.Choice::field, Result.Choice::value));
    }

    private static Request read(byte[] json) {
        RequestDraft draft = new RequestDraft();
        draft.read(new ByteArrayInputStream(json));
        return draft.build();
    }

    /** As if the request's JSON had these settings beside auto. */
    private static Request stating(Request request, String settings) {
        String json = new String(RequestJson.write(request), StandardCharsets.UTF_8);
        return read(json.replace("\"auto\":true", "\"auto\":true," + settings).getBytes(StandardCharsets.UTF_8));
    }

    /** Each error keeps nine tenths of the one before. */
    private static Observations drifting(int rows) {
        Observations table = table(rows, 2, HILL, 0, 3);
        SplittableRandom random = new SplittableRandom(4);
        double[] errors = new double[rows];
        Arrays.setAll(errors, row -> (row == 0 ? 0 : 0.9 * errors[row - 1]) + random.nextGaussian());
        return CurvedJobs.with(table, "y", row -> table.values("y")[row] + errors[row]);
    }

    private static List<String> days(int rows, int each) {
        return IntStream.range(0, rows)
                .mapToObj(row -> LocalDate.of(2024, 1, 1).plusDays(row / each).toString())
                .toList();
    }

    /** Both amounts are 0 or 10. */
    private static Observations switches(double unevenness) {
        SplittableRandom random = new SplittableRandom(5);
        double[][] rows = IntStream.range(0, 200)
                .mapToObj(row -> new double[] {10 * random.nextInt(2), 10 * random.nextInt(2)})
                .map(x ->
                        new double[] {x[0], x[1], 50 + 2 * x[0] - x[1] + (1 + unevenness * x[0]) * random.nextGaussian()
                        })
                .toArray(double[][]::new);
        return Observations.ofRows(List.of("x1", "x2", "y"), rows).withResponse("y");
    }

    @Test
    void anOutcomeThatBendsGetsACurveAndAPromiseThatIsTrue() {
        Result result = new Solver().solve(auto(FREE, table(80, 2, HILL, 1, 1)));

        assertThat(chosen(result))
                .containsOnly(
                        entry("shape", "smooth"),
                        entry("target", "total"),
                        entry("errors", "independent"),
                        entry("within", "range"));
        assertThat(result.claim().kind()).isEqualTo(Claim.Kind.GUARANTEE);
        // The hill's top is 46.
        assertThat(HILL.applyAsDouble(CurvedJobs.plan(result)))
                .isGreaterThan(45.5)
                .isGreaterThan(result.objective());
        assertThat(Schemas.faults("result", ResultJson.write(result))).isEmpty();
        assertThat(ResultJson.read(ResultJson.write(result)).chosen()).isEqualTo(result.chosen());
    }

    @Test
    void amountsWithTwoValuesGetALineWithAnInterceptWithinTheHull() {
        Result result = new Solver().solve(auto(FREE, switches(0)));

        assertThat(chosen(result))
                .contains(entry("shape", "linear"), entry("intercept", true), entry("within", "hull"));
        assertThat(CurvedJobs.plan(result)).containsExactly(new double[] {10, 0}, within(1e-6));
        assertThat(result.objective()).isBetween(69.0, 70.0);
    }

    @Test
    void aTableTooShortForACurveSaysSo() {
        Result result = new Solver().solve(auto(FREE, table(7, 2, x -> x[0] + x[1], 0.1, 1)));

        assertThat(result.chosen().get(0).value()).isEqualTo("linear");
        assertThat(result.chosen().get(0).why()).contains("at least 8 rows").doesNotContain("try");
    }

    @Test
    void datesBringAr1UnlessRowsShareThem() {
        Observations table = table(60, 2, HILL, 1, 1);
        Result series = new Solver().solve(auto(FREE, table.withText("day", days(60, 1))));
        Result panel = new Solver().solve(auto(FREE, table.withText("day", days(60, 3))));

        assertThat(chosen(series)).containsEntry("errors", "ar1");
        assertThat(chosen(panel)).containsEntry("errors", "independent");
        assertThat(panel.chosen()).anyMatch(each -> each.why().contains("`groups`"));
        assertThat(panel.claim().kind()).isEqualTo(Claim.Kind.GUARANTEE);
    }

    @Test
    void aDoubtBringsAnotherAttemptWhichProgressShows() {
        List<Progress> events = new ArrayList<>();
        Result result = new Solver().solve(auto(FREE, drifting(120)), new Job(events::add));

        assertThat(result.claim().kind()).isEqualTo(Claim.Kind.GUARANTEE);
        assertThat(result.fit().rho()).isCloseTo(0.9, within(0.15));
        assertThat(events.stream().map(Progress::auto).filter(Objects::nonNull))
                .containsExactly(
                        new Progress.Attempt(1, "`shape: smooth, target: total, errors: independent, within: range`"),
                        new Progress.Attempt(2, "`errors: ar1`"));
        assertThat(events)
                .filteredOn(event -> event.phase() == Phase.STARTED || event.phase() == Phase.FINISHED)
                .hasSize(2);
        ProgressEvent event = new ProgressEvent("a", "b", 1, Instant.EPOCH, null, events.get(1));
        assertThat(Schemas.faults("progress", ProgressJson.write(event))).isEmpty();
        assertThat(ProgressJson.read(ProgressJson.write(event))).isEqualTo(event);
    }

    @Test
    void unevenErrorsBringThePairsBootstrap() {
        Result result = new Solver().solve(auto(FREE, switches(1)));

        assertThat(chosen(result)).contains(entry("region", "bootstrap"), entry("scheme", "pairs"));
        assertThat(result.claim().kind()).isEqualTo(Claim.Kind.GUARANTEE);
    }

    @Test
    void oneTimeLimitCoversAllAttemptsAndLeavesTheEarlierAnswerInDoubt() {
        AtomicLong clock = new AtomicLong();
        Job job =
                new Job(event -> clock.addAndGet(event.auto() == null ? 0 : TimeUnit.SECONDS.toNanos(40)), clock::get);

        Result result = new Solver().solve(auto(FREE, drifting(120)).withLimits(new Limits(60, 1e-6)), job);

        assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(result.seconds()).isEqualTo(80);
        assertThat(result.claim().doubts()).containsExactly("autocorrelated");
        assertThat(chosen(result)).containsEntry("errors", "independent");
    }

    @Test
    void aJobCancelledBeforeItStartsIsCancelled() {
        Job job = new Job();
        job.cancel();

        assertThat(new Solver().solve(auto(FREE, table(80, 2, HILL, 1, 1)), job).status())
                .isEqualTo(Status.CANCELLED);
    }

    @ParameterizedTest
    @CsvSource({
        "shape, linear",
        "errors, independent",
        "within, anywhere",
        "target, contribution",
        "search, msa",
        "estimator, lad",
        "region, jackknife"
    })
    void aStatedSettingStandsEvenAtItsDefaultAndAfterTheRequestIsSentOn(String setting, String value) {
        Request stated = stating(auto(FREE, drifting(120)), "\"" + setting + "\":\"" + value + "\"");
        Request bounded = stated.withModel(CurvedJobs.model(Sense.MAXIMIZE, 2)
                .atMost("budget", Map.of("x1", 1, "x2", 1), 15)
                .build());

        Result result = new Solver().solve(read(RequestJson.write(bounded)));

        assertThat(chosen(result)).doesNotContainKey(setting);
        assertThat(Words.of((Enum<?>) Components.values(result.method()).get(setting)))
                .isEqualTo(value);
    }

    @Test
    void aRequestThatStatesTheSettingsAsUsedGivesTheSameAnswer() {
        for (Observations table : List.of(drifting(120), switches(1))) {
            Result chosen = new Solver().solve(auto(FREE, table));
            Method used = chosen.method().toBuilder().auto(false).build();

            Result stated = new Solver()
                    .solve(read(RequestJson.write(Request.of(FREE, table).withMethod(used))));

            assertThat(stated.solution()).isEqualTo(chosen.solution());
            assertThat(stated.objective()).isEqualTo(chosen.objective());
            assertThat(stated.chosen()).isNull();
        }
    }

    /** Shares in percent, whose rows add up to between 90 and 99, and one of them to 99. */
    private static Observations shortOfAHundred() {
        Observations table = table(30, 2, x -> 0, 0.1, 6);
        Observations shares = CurvedJobs.with(
                table, "x2", row -> (row == 0 ? 99 : 90 + 0.8 * table.values("x2")[row]) - table.values("x1")[row]);
        return CurvedJobs.with(
                shares, "y", row -> table.values("y")[row] + 2 * shares.values("x1")[row] + shares.values("x2")[row]);
    }

    private static LinearProgram summingTo(double total) {
        return CurvedJobs.model(Sense.MAXIMIZE, 2)
                .between("total", Map.of("x1", 1, "x2", 1), total, total)
                .build();
    }

    @ParameterizedTest
    @CsvSource({"95, ''", "99, little_choice", "100, nothing_tried_fits"})
    void aHullThatLeavesNoRoomIsNamedAndAutoTakesTheRange(double total, String code) {
        Request request = Request.of(summingTo(total), shortOfAHundred());
        Result hull = new Solver()
                .solve(request.withMethod(Method.builder().within(Within.HULL).build()));
        Result auto = new Solver().solve(stating(request.withMethod(AUTO), "\"shape\":\"linear\""));

        assertThat(hull.warnings().stream()
                        .filter(each -> each.remedy().containsValue("range"))
                        .map(Warning::code)
                        .collect(Collectors.joining()))
                .isEqualTo(code);
        assertThat(chosen(auto)).containsEntry("within", code.isEmpty() ? "hull" : "range");
        assertThat(auto.warnings()).noneMatch(each -> each.message().contains("within: hull"));
    }

    @Test
    void aModelThatItselfLeavesNoChoiceIsNotBlamedOnWithin() {
        LinearProgram fixed = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("x1").between(5, 5))
                .variable(Variable.named("x2").between(5, 5))
                .build();

        assertThat(new Solver().solve(auto(fixed, switches(0))).warnings()).isEmpty();
    }

    @Test
    void whereNoGainCanBeShownTheOptimisticPlanIsTheTrial() {
        Request request = auto(FREE, table(40, 2, x -> 10, 1, 2)).withBaseline(Baseline.of(Map.of("x1", 5, "x2", 5)));

        Result result = new Solver().solve(request);
        Result optimistic = new Solver()
                .solve(request.withMethod(
                        AUTO.toBuilder().outlook(Outlook.OPTIMISTIC).build()));

        assertThat(result.objective()).isZero();
        assertThat(result.trial())
                .isEqualTo(new Result.Trial(optimistic.solution(), optimistic.expected(), optimistic.objective()));
        assertThat(result.trial().best()).isPositive();
        assertThat(optimistic.trial()).isNull();
        assertThat(Schemas.faults("result", ResultJson.write(result))).isEmpty();
    }

    @Test
    void samplesChangeOnlyForADoubt() {
        LinearProgram one = LinearProgram.builder(Sense.MINIMIZE)
                .variable(Variable.named("x1").between(1, 2))
                .build();
        double[] steps = new SplittableRandom(1).doubles(60, -1, 1).toArray();
        double[] walk = steps.clone();
        Arrays.parallelPrefix(walk, Double::sum);
        Function<double[], Result> solve = prices -> new Solver()
                .solve(auto(one, new Samples(Observations.ofColumns(List.of("x1"), new double[][] {prices}))));

        assertThat(chosen(solve.apply(steps))).isEmpty();
        assertThat(chosen(solve.apply(walk))).containsOnly(entry("errors", "ar1"));
    }

    @Test
    void eachTableGetsItsOwnSettings() {
        LinearProgram model = CurvedJobs.model(Sense.MAXIMIZE, 2)
                .atLeast("quality", Map.of("x1", 1), 35)
                .build();
        Request request =
                auto(model, switches(0)).withEstimatedConstraint("quality", EstimatedConstraint.of(drifting(120)));

        Result result = new Solver().solve(request);

        assertThat(chosen(result))
                .contains(
                        entry("shape", "linear"),
                        entry("errors", "independent"),
                        entry("estimatedConstraints.quality.shape", "smooth"),
                        entry("estimatedConstraints.quality.errors", "ar1"));
        assertThat(result.claim().kind()).isEqualTo(Claim.Kind.GUARANTEE);
        assertThat(HILL.applyAsDouble(CurvedJobs.plan(result))).isBetween(35.0, 42.0);
    }

    @Test
    void aWarningNamesTheConstraintThatItIsAbout() {
        LinearProgram model = CurvedJobs.model(Sense.MAXIMIZE, 2)
                .atLeast("quality", Map.of("x1", 1), 35)
                .build();

        Result result = new Solver()
                .solve(Request.of(model, switches(1))
                        .withEstimatedConstraint("quality", EstimatedConstraint.of(drifting(120)))
                        .withMethod(Method.builder().within(Within.RANGE).build()));

        assertThat(ResultJson.read(ResultJson.write(result)).warnings())
                .extracting(Warning::code, Warning::constraint)
                .contains(tuple("heteroscedastic", null), tuple("nonlinear", "quality"));
    }

    @Test
    void aTableWithNoRowsIsRejectedAfterItsMemoryIsEstimated() {
        Request request = auto(
                FREE,
                Observations.ofColumns(List.of("x1", "x2", "y"), new double[3][0])
                        .withResponse("y"));

        assertThat(Footprint.of(request).heapBytes()).isPositive();
        assertThat(new Solver().solve(request).error().code()).isEqualTo(ErrorCode.TOO_FEW_OBSERVATIONS);
    }

    @Test
    void theMemoryEstimateCoversWhatItMayChoose() {
        for (Observations table : List.of(table(2000, 2, HILL, 1, 1), switches(1))) {
            Request request = auto(FREE, table);
            Method used =
                    new Solver().solve(request).method().toBuilder().auto(false).build();

            assertThat(Footprint.of(request).heapBytes())
                    .isGreaterThanOrEqualTo(
                            Footprint.of(request.withMethod(used)).heapBytes());
        }
    }
}
