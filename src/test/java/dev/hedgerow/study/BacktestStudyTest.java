package dev.hedgerow.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.EstimatedConstraint;
import dev.hedgerow.solve.Request;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestStudyTest {
    private static final int ROWS = 60;
    private static final LinearProgram MODEL = LinearProgram.builder(Sense.MAXIMIZE)
            .variable(Variable.named("x1").between(0, 3))
            .variable(Variable.named("x2").between(0, 3))
            .atMost("hours", Map.of("x1", 1, "x2", 1), 9)
            .build();

    private static List<StudyRow> rows(Request request, Integer window) {
        return new BacktestStudy(request, window, 1_000)
                .cells().stream().map(CoverageStudyTest::fill).toList();
    }

    /** Rows from this one on are tripled. */
    private static Request request(String kind, int changedFrom) {
        SplittableRandom random = new SplittableRandom(4);
        double[][] x = {
            random.doubles(ROWS, 1, 3).toArray(), random.doubles(ROWS, 1, 3).toArray()
        };
        double[] y = Vectors.combine(x, new double[] {2, 1}, ROWS);
        Vectors.add(y, 1, Promises.series(ROWS, 0, random));
        Stream.of(x[0], x[1], y).forEach(column -> Vectors.add(column, 2, column, changedFrom, ROWS));
        Observations table = Promises.table(x, y)
                .withText(
                        "shift",
                        IntStream.range(0, ROWS)
                                .mapToObj(row -> row >= changedFrom ? "new" : row % 2 == 0 ? "day" : "night")
                                .toList())
                .withControls(List.of("shift"));
        Samples samples = new Samples(Observations.ofColumns(List.of("x1", "x2"), x));
        return switch (kind) {
            case "samples" ->
                Request.of(MODEL, samples)
                        .withMethod(Method.builder().errors(Errors.AR1).build());
            case "observations" -> Request.of(MODEL, table);
            default -> Request.of(MODEL, samples).withEstimatedConstraint("hours", EstimatedConstraint.of(table));
        };
    }

    @ParameterizedTest
    @CsvSource({"samples,", "samples,20", "observations,", "observations,20", "both,20"})
    void changingALaterRowNeverChangesAnEarlierPeriod(String kind, Integer window) {
        List<StudyRow> before = rows(request(kind, ROWS), window);
        List<StudyRow> after = rows(request(kind, 45), window);
        assertThat(before).allMatch(row -> row.number("runs") == 1).hasSameSizeAs(after);
        for (int k = 0; k < before.size(); k++) {
            assertThat(after.get(k).values().equals(before.get(k).values()))
                    .isEqualTo(before.get(k).number("period") <= 45);
        }
    }

    @Test
    void aPeriodsPromiseIsStudentsBoundFromItsWindowAlone() {
        double[] prices = {9, 1, 4, 6, 5, 20};
        LinearProgram one = LinearProgram.builder(Sense.MINIMIZE)
                .variable(Variable.named("a").between(2, 2))
                .build();
        Request request = Request.of(one, new Samples(Observations.ofColumns(List.of("a"), new double[][] {prices})));
        List<StudyRow> rows = rows(request, 3);

        assertThat(rows.get(2).number("promise"))
                .isCloseTo(
                        2 * (5 + new TDistribution(2).inverseCumulativeProbability(0.975) / Math.sqrt(3)),
                        within(1e-7));
        assertThat(rows.get(2).number("outcome")).isEqualTo(40);
        StudyRow summary = new BacktestStudy(request, 3, 9).summary(rows).orElseThrow();
        assertThat(summary.number("held")).isCloseTo(2 / 3.0, within(1e-12));
        assertThat(summary.number("chance")).isCloseTo(1 - Math.pow(0.95, 3), within(1e-9));
    }
}
