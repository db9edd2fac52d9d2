package dev.hedgerow.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Rejection;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.report.Report;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Solver;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The studies with a smooth fit or a priced outcome, on synthetic data. */
class SmoothStudiesTest {
    private static final int ROWS = 40;
    private static final int PERIODS = 6;
    private static final Variable DOSE = Variable.named("dose").between(0, 20);
    private static final Method SMOOTH = Method.builder().shape(Shape.SMOOTH).build();

    /** The first two doses are 0 and 10, and all others but the last lie between them. */
    private static Observations crops(double lastDose) {
        SplittableRandom random = new SplittableRandom(2);
        double[] doses = random.doubles(ROWS, 0, 10).toArray();
        doses[0] = 0;
        doses[1] = 10;
        doses[ROWS - 1] = lastDose;
        double[] crops = Arrays.stream(doses)
                .map(dose -> 10 * (1 - Math.exp(-dose / 2)) + 0.3 * random.nextGaussian())
                .toArray();
        return Observations.ofColumns(List.of("dose", "crop"), new double[][] {doses, crops})
                .withResponse("crop");
    }

    private static Request unpriced(Sense sense, Observations table) {
        return Request.of(LinearProgram.builder(sense).variable(DOSE).build(), table);
    }

    private static List<StudyRow> fill(Study study) {
        return study.cells().stream().map(CoverageStudyTest::fill).toList();
    }

    @Test
    void aRowOutsideThePastRangeIsCountedApartFromHeldAndMissed() {
        Study study = new BacktestStudy(unpriced(Sense.MAXIMIZE, crops(12)).withMethod(SMOOTH), null, PERIODS);
        List<StudyRow> rows = fill(study);

        assertThat(rows.subList(0, PERIODS - 1))
                .allSatisfy(row -> assertThat(row.number("promise")).isCloseTo(row.number("outcome"), within(2.0)));
        assertThat(rows.get(PERIODS - 1).values()).doesNotContainKeys("held", "promise");
        assertThat(rows.get(PERIODS - 1).text("reason")).contains("range of \"dose\"");
        StudyRow summary = study.summary(rows).orElseThrow();
        assertThat(summary.number("periods")).isEqualTo(PERIODS - 1);
        assertThat(summary.number("outsideRange")).isEqualTo(1);
        assertThat(summary.text("scope")).contains("In 1 period of 6").doesNotContain("could not be checked");
    }

    @Test
    void aStraightLineIsCheckedOutsideThePastRangeToo() {
        assertThat(fill(new BacktestStudy(unpriced(Sense.MAXIMIZE, crops(12)), null, PERIODS)))
                .allMatch(row -> row.number("runs") == 1);
    }

    @ParameterizedTest
    @CsvSource({
        "LINEAR, MAXIMIZE,  3, MAXIMIZE",
        "LINEAR, MAXIMIZE, -3, MINIMIZE",
        "SMOOTH, MAXIMIZE,  3, MAXIMIZE",
        "SMOOTH, MAXIMIZE, -3, MINIMIZE",
        "SMOOTH, MINIMIZE, -3, MAXIMIZE"
    })
    void aPricedOutcomeIsCheckedOnTheSideThatWouldHurt(Shape shape, Sense sense, double price, Sense side) {
        Observations table = crops(5);
        Method method = Method.builder().shape(shape).build();
        LinearProgram model = LinearProgram.builder(sense)
                .variable(Variable.named("crop").costing(price))
                .variable(DOSE.costing(-2))
                .build();

        StudyRow priced = fill(new BacktestStudy(Request.of(model, table).withMethod(method), null, 1))
                .get(0);
        StudyRow plain = fill(new BacktestStudy(unpriced(side, table).withMethod(method), null, 1))
                .get(0);

        for (String key : List.of("promise", "outcome")) {
            assertThat(priced.number(key)).isCloseTo(price * plain.number(key) - 2 * 5, within(1e-6));
        }
        assertThat(priced.is("held")).isEqualTo(plain.is("held"));
    }

    @Test
    void aComparisonSetsOneSmoothFitBesideStraightLinesOnTheSameTerms() {
        Request request = unpriced(Sense.MAXIMIZE, crops(5));
        List<StudyRow> rows = fill(new CompareStudy(request.withMethod(SMOOTH), List.of(0.95), 1));

        assertThat(rows).hasSize(10).allMatch(row -> row.number("runs") == 1);
        assertThat(rows.stream().filter(row -> row.text("shape").equals("smooth")))
                .containsExactly(rows.get(0));
        assertThat(rows.get(0).number("guaranteed"))
                .isEqualTo(new Solver().solve(request.withMethod(SMOOTH)).objective());
        Method line = Method.builder().target(Target.TOTAL).within(Within.RANGE).build();
        assertThat(rows.get(1).number("guaranteed"))
                .isEqualTo(new Solver().solve(request.withMethod(line)).objective());
    }

    @Test
    void aComparisonRejectsATableTooShortForASmoothFit() {
        Request request = unpriced(Sense.MAXIMIZE, crops(5).select(new int[] {0, 1, 2, 3, 4}));

        assertThatThrownBy(() -> new CompareStudy(request.withMethod(SMOOTH), List.of(0.95), 1))
                .isInstanceOf(Rejection.class)
                .hasMessageContaining("smooth fit");
    }

    @ParameterizedTest
    @CsvSource({
        "amounts that need each other, linear, 0.2, 1",
        "amounts that need each other, smooth, 0, 0.15",
        "diminishing returns, smooth, 0, 0.15",
        "S-shaped returns, smooth, 0, 0.15",
        "a cliff between the tried amounts, smooth, 0, 0.15",
        "a dip between the tried amounts, smooth, 0.8, 1"
    })
    void theShareOfBrokenGuaranteesDependsOnTheShape(String world, String shape, double least, double most) {
        Scenario scenario = CurvedWorlds.all().stream()
                .filter(each -> each.world().equals(world) && each.settings().equals(shape))
                .findFirst()
                .orElseThrow();

        StudyRow row = CoverageStudyTest.fill(new ScenarioCell(CoverageStudy.Part.CURVES, scenario, 20, 0));

        assertThat(row.number("unfinished")).isZero();
        assertThat(row.number("brokenGuarantee")).isBetween(least, most);
    }

    @Test
    void autoChoosesEachPeriodsSettingsFromItsEarlierRowsAlone() {
        // The dose takes a third value only in the last three rows.
        SplittableRandom random = new SplittableRandom(3);
        double[] doses = IntStream.range(0, ROWS)
                .mapToDouble(row -> row < ROWS - 3 ? 10 * (row % 2) : 5)
                .toArray();
        double[] crops = Arrays.stream(doses)
                .map(dose -> 5 + dose + random.nextGaussian())
                .toArray();
        Observations table = Observations.ofColumns(List.of("dose", "crop"), new double[][] {doses, crops})
                .withResponse("crop");
        Request request = unpriced(Sense.MAXIMIZE, table)
                .withMethod(Method.builder().auto(true).build());

        assertThat(fill(new BacktestStudy(request, null, 4)))
                .extracting(row -> row.text("chosen").contains("shape: smooth"))
                .containsExactly(false, false, true, true);
        assertThat(fill(new BacktestStudy(request.withStated(Set.of("/method/shape")), null, 4)))
                .noneMatch(row -> row.text("chosen").contains("shape"));
    }

    @Test
    void aBacktestRepeatsTheDoubtsOfTheClaim() {
        Request line = unpriced(Sense.MAXIMIZE, crops(5))
                .withMethod(Method.builder().intercept(true).build());
        Study doubted = new BacktestStudy(line, null, PERIODS);
        Study sound = new BacktestStudy(line.withMethod(SMOOTH), null, PERIODS);

        assertThat(doubted.summary(fill(doubted)).orElseThrow().text("verdict")).contains("in doubt", "nonlinear");
        assertThat(sound.summary(fill(sound)).orElseThrow().text("verdict")).doesNotContain("doubt");
    }

    @Test
    void aBacktestsChartHasTheDatesOnItsAxis() {
        List<String> days = LocalDate.of(2024, 3, 1)
                .datesUntil(LocalDate.of(2025, 1, 1))
                .limit(ROWS)
                .map(LocalDate::toString)
                .toList();
        Study study = new BacktestStudy(unpriced(Sense.MAXIMIZE, crops(5).withText("day", days)), null, PERIODS);

        // The last of the 40 days is 9 April.
        assertThat(new Report("", study.sections(fill(study))).html())
                .contains(">2024-04-09</text>")
                .doesNotContain(">40</text>");
    }
}
