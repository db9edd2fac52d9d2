package dev.hedgerow.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringReader;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that could be read in two ways. Each is read as its clean twin, refused by name, or put in doubt. */
class UnclearTablesTest {
    private static final String BUY = "Minimize\n cost: 0 oats + 0 rye\nSubject To\n tonnes: oats + rye = 100\nEnd";
    private static final String ADS = "Maximize\n sales: 0 tv + 0 radio\nSubject To\n budget: tv + radio <= 40\nEnd";
    private static final int ROWS = 24;
    private static final Map<String, ?> AR1 = Map.of("method", Map.of("errors", "ar1"));

    private static String rows(String header, IntFunction<String> row) {
        return header + "\n" + IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n")) + "\n";
    }

    /** Drifting prices, so that the last row matters. */
    private static String prices(int t) {
        return String.format(
                Locale.ROOT, "%.2f,%.2f", 200 + 2 * t + 3 * Math.sin(t * t), 240 - t + 3 * Math.cos(t * t));
    }

    private static String week(int t) {
        double tv = 20 + Math.rint(15 * Math.sin(3 * t * t));
        double radio = 20 + Math.rint(15 * Math.cos(7 * t * t + 1));
        return String.format(
                Locale.ROOT, "%.0f,%.0f,%.2f", tv, radio, 2 * tv + radio + t + 5 * (t % 3) + Math.sin(11 * t * t));
    }

    private static String month(int t, String pattern) {
        return LocalDate.of(2022, 3, 1).plusMonths(t).format(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH));
    }

    private static String day(int t, String pattern) {
        return LocalDate.of(2022, 10, 3).plusWeeks(t).format(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH));
    }

    private static InputStream file(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    private static Result solve(String model, String table, Map<String, ?> settings, Consumer<RequestDraft> more) {
        try {
            RequestDraft draft = new RequestDraft();
            draft.readModelText(new StringReader(model), false);
            if (model.startsWith("Min")) {
                draft.useSamples(file(table));
            } else {
                draft.useTable(file(table));
            }
            more.accept(draft);
            draft.amend(settings);
            // As a message, so that what was noticed must survive the way through Kafka.
            return new Solver().solve(RequestReader.read(RequestJson.write(draft.build())));
        } catch (Rejection rejection) {
            return Result.rejected(null, rejection);
        }
    }

    private static Result solve(String model, String table, Map<String, ?> settings) {
        return solve(model, table, settings, draft -> {});
    }

    private static Map<String, ?> controls(String column) {
        return Map.of("observations", Map.of("controls", List.of(column)));
    }

    private static void assertSame(Result result, Result twin) {
        assertThat(result.error()).isNull();
        assertThat(result.objective()).isCloseTo(twin.objective(), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"yyyyMM", "yyyyMMdd", "yy-MMM", "MMM-yy", "M/d/yyyy", "yyyy'M'MM"})
    void newestFirstMonthsAreSorted(String pattern) {
        Result result = solve(
                BUY,
                rows("Exported,when,oats,rye", t -> "2024-06-01," + month(23 - t, pattern) + "," + prices(23 - t)),
                AR1);

        assertSame(result, solve(BUY, rows("oats,rye", UnclearTablesTest::prices), AR1));
        assertThat(result.fit().table())
                .isEqualTo(new Result.TableSummary(0, "when", month(0, pattern), month(23, pattern), null, null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"yy-MM-dd", "dd-MM-yy", "MM/dd/yy", "d-MMM", "yyyy-MM-dd' - 2023-03-31'"})
    void weeksAreATrendHoweverTheyAreWritten(String pattern) {
        assertSame(
                solve(ADS, rows("w,tv,radio,sales", t -> day(t, pattern) + "," + week(t)), controls("w")),
                solve(ADS, rows("w,tv,radio,sales", t -> t + "," + week(t)), controls("w")));
    }

    @Test
    void anUnclearOrderIsRefusedOnlyWhereItMatters() {
        String blank = rows("date,oats,rye", t -> (t == 5 ? "" : month(t, "yyyy-MM")) + "," + prices(t));
        String two = rows(
                "ordered,paid,oats,rye",
                t -> month(t, "yyyy-MM") + "," + month(5 * t % ROWS, "yyyy-MM") + "," + prices(t));

        assertThat(solve(BUY, blank, AR1).error().message()).contains("Line 7", "no date");
        assertThat(solve(BUY, two, AR1).error().message()).contains("\"ordered\", \"paid\"", "time");
        assertThat(solve(BUY, blank, Map.of()).fit().sampleSize()).isEqualTo(ROWS);
        assertSame(
                solve(BUY, two, Map.of("method", Map.of("errors", "ar1"), "observations", Map.of("time", "ordered"))),
                solve(BUY, rows("oats,rye", UnclearTablesTest::prices), AR1));
    }

    @Test
    void plainNumbersOrderTheRowsOnlyWhenNamed() {
        String falling = rows("week,oats,rye", t -> (24 - t) + "," + prices(23 - t));

        assertThat(solve(BUY, falling, AR1).claim().doubts()).containsExactly("time_order");
        assertSame(
                solve(BUY, falling, Map.of("method", Map.of("errors", "ar1"), "observations", Map.of("time", "week"))),
                solve(BUY, rows("oats,rye", UnclearTablesTest::prices), AR1));
    }

    @Test
    void rowsThatShareADateAreNoSeries() {
        String panel = rows(
                "date,geo,tv,radio,sales", t -> day(t / 2, "yyyy-MM-dd") + "," + "NS".charAt(t % 2) + "," + week(t));

        assertThat(solve(ADS, panel, AR1).claim().doubts()).contains("shared_times");
        Result grouped =
                solve(ADS, panel, Map.of("method", Map.of("errors", "ar1"), "observations", Map.of("groups", "geo")));
        assertThat(grouped.claim().doubts()).doesNotContain("shared_times");
        assertThat(grouped.fit().table().groupCount()).isEqualTo(2);
    }

    @Test
    void aVariableWithNoColumnIsInDoubtUnlessItIsAHelperOrKnown() {
        String oats = rows("oats", t -> Integer.toString(200 + t * t % 7));
        String withTotal = "Minimize\n cost: 0 oats\nSubject To\n sum: total - oats = 0\n need: total >= 5\nEnd";

        assertThat(solve(BUY, oats, Map.of()).claim().doubts()).containsExactly("missing_column");
        assertThat(solve(BUY, oats, Map.of("observations", Map.of("known", List.of("rye"))))
                        .claim()
                        .doubts())
                .isEmpty();
        assertThat(solve(withTotal, oats, Map.of()).claim().doubts()).isEmpty();
    }

    @Test
    void aConstraintsTableMayLackAColumnToo() {
        RequestDraft draft = new RequestDraft();
        draft.readModelText(
                new StringReader("Maximize\n a + 2 b\nSubject To\n salt: 0 a + 0 b <= 3\n mix: a + b <= 9\nEnd"),
                false);
        draft.useConstraintTable("salt", true, file("a\n1\n1.2\n0.9\n"));

        assertThat(new Solver().solve(draft.build()).claim().doubts()).containsExactly("missing_column");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-999", "-99.99", "9999"})
    void aMarkForAMissingValuePutsTheClaimInDoubt(String mark) {
        Result result = solve(BUY, rows("oats,rye", t -> t == 3 ? "201," + mark : prices(t)), Map.of());

        assertThat(result.claim().doubts()).contains("missing_mark");
        assertThat(result.warnings())
                .filteredOn(warning -> warning.code().equals("missing_mark"))
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains(mark, "line 5"));
    }

    @Test
    void aSecondTableIsRefusedButARepeatedHeaderIsNot() {
        String first = rows("month,oats,rye", t -> month(t, "yyyyMM") + "," + prices(t));

        assertThat(solve(BUY, first + "\nYearly\nmonth,oats,rye\n2022,210,230\n", Map.of())
                        .error()
                        .message())
                .contains("Line 28", "second table");
        assertThat(solve(BUY, first + "Yearly\n2022,210,230\n", Map.of())
                        .error()
                        .message())
                .contains("Line 26", "second table");
        assertThat(solve(BUY, first + "month,oats,rye\n202403,250,215\n", Map.of())
                        .fit()
                        .sampleSize())
                .isEqualTo(ROWS + 1);
    }

    @Test
    void aPlannedPeriodMayBeOneStepAheadButNotFarOutside() {
        String table = String.join(
                "\n",
                rows("w,tv,radio,sales", t -> day(t, "yyyy-MM-dd") + "," + week(t))
                        .lines()
                        .limit(8)
                        .toList());
        IntFunction<List<Warning>> ahead = weeks -> solve(
                        ADS,
                        table,
                        Map.of(
                                "method", Map.of("target", "total", "within", "hull"),
                                "observations",
                                        Map.of(
                                                "controls",
                                                List.of("w"),
                                                "at",
                                                Map.of("w", day(6 + weeks, "yyyy-MM-dd")))))
                .warnings();

        assertThat(ahead.apply(1)).extracting(Warning::code).doesNotContain("extrapolation");
        assertThat(ahead.apply(30)).extracting(Warning::code).contains("extrapolation");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"\",\"channel\",\"spend\"\n\"1\",\"tv\",28\n\"2\",\"radio\",12",
                ",0\ntv,28\nradio,12",
                "channel , spend\n tv , 28\n radio , 12",
                ",channel,spend\n0,tv,28\n1,radio,12",
                ",tv,radio\n0,28,12"
            })
    void aBaselineIsReadAsProgramsSaveIt(String plan) {
        Result result = solve(
                ADS, rows("tv,radio,sales", UnclearTablesTest::week), Map.of(), draft -> draft.useBaseline(file(plan)));

        assertThat(result.baseline().amounts()).isEqualTo(Map.of("tv", 28.0, "radio", 12.0));
    }

    @Test
    void aBaselineWithTwoColumnsOfAmountsIsRefused() {
        Result result = solve(
                ADS,
                rows("tv,radio,sales", UnclearTablesTest::week),
                Map.of(),
                draft -> draft.useBaseline(file("c,old,new\ntv,1,5\nradio,2,7")));

        assertThat(result.error().message()).contains("\"old\", \"new\"");
    }

    @Test
    void labelsAreLabelsInAnySpelling() {
        Result twin = solve(ADS, rows("r,tv,radio,sales", t -> "acb".charAt(t % 3) + "," + week(t)), controls("r"));

        assertSame(
                solve(ADS, rows("r,tv,radio,sales", t -> "R" + "312".charAt(t % 3) + "," + week(t)), controls("r")),
                twin);
        assertSame(
                solve(
                        ADS,
                        rows(
                                "r,tv,radio,sales",
                                t -> (t % 3 > 0 ? "z" + "zab".charAt(t % 3) : t % 2 == 0 ? "f\u00eate" : "fe\u0302te")
                                        + "," + week(t)),
                        controls("r")),
                twin);
    }

    @Test
    void theOutcomeIsNamedAfterTheObjectiveAndIsNeverTheSumOfTheAmounts() {
        IntFunction<String> sum = t -> week(t).replaceFirst("[^,]*$", "")
                + Arrays.stream(week(t).split(","))
                        .limit(2)
                        .mapToInt(Integer::parseInt)
                        .sum();

        assertThat(solve(ADS, rows("tv,radio,Sales,visits", t -> week(t) + "," + t * t % 17), Map.of())
                        .fit()
                        .response())
                .isEqualTo("Sales");
        assertThat(solve(ADS, rows("tv,radio,spent", sum), Map.of()).error().message())
                .contains("\"spent\" is the sum");
    }

    @Test
    void ladCannotTellTheFixedPartOfSmallGroups() {
        String panel = rows("store,tv,radio,sales", t -> t % 6 + "," + week(t));
        Map<String, ?> total = Map.of(
                "method", Map.of("estimator", "lad", "target", "total"), "observations", Map.of("groups", "store"));

        assertThat(solve(ADS, panel, total).claim().doubts()).contains("small_groups");
    }
}
