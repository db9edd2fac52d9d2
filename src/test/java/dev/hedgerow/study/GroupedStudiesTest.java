package dev.hedgerow.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.model.Observations;
import dev.hedgerow.solve.Panels;
import dev.hedgerow.solve.Request;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupedStudiesTest {
    private static final int STORES = 20;

    private final Observations stores = Panels.table(STORES, store -> 12, 0, Panels.Noise.NORMAL, 1);
    private final Observations dated = stores.withText(
            "week",
            Arrays.stream(stores.column(4))
                    .mapToObj(week ->
                            LocalDate.of(2024, 1, 1).plusWeeks((long) week).toString())
                    .toList());

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBacktestFitsOnlyEarlierPeriodsAndPredictsEachRowsOwnGroup(boolean hasDates) {
        // Without dates, the rows come store by store.
        Observations table = hasDates
                ? dated
                : stores.withTime(null)
                        .withResponse("y")
                        .select(IntStream.range(0, 12 * STORES)
                                .map(row -> row % 12 * STORES + row / 12)
                                .toArray());
        BacktestStudy study = new BacktestStudy(Request.of(Panels.MODEL, table), 4, 1_000);
        List<Cell> cells = study.cells();

        assertThat(cells).hasSize(8 * STORES);
        for (int k = 0; k < cells.size(); k++) {
            double[] weeks = cells.get(k).request(0).tables().get(0).column(4);
            int week = 4 + k / STORES;
            assertThat(weeks).hasSize(4 * STORES).containsOnly(week - 4, week - 3, week - 2, week - 1);
        }
        List<StudyRow> rows = cells.stream().map(CoverageStudyTest::fill).toList();
        // The stores' fixed parts run from 0 to 95, and the errors' deviation is 1.
        assertThat(rows).allMatch(row -> Math.abs(row.number("outcome") - row.number("promise")) < 8);
        assertThat(study.summary(rows).orElseThrow().number("held")).isGreaterThan(0.95);
    }

    @Test
    void aShortBacktestSpreadsItsRowsOverThePeriodsAndGroups() {
        List<StudyRow> rows = new BacktestStudy(Request.of(Panels.MODEL, dated), null, 30)
                .cells().stream().map(CoverageStudyTest::fill).toList();

        assertThat(rows).hasSize(30).allMatch(row -> row.number("runs") == 1);
        assertThat(rows.stream().map(row -> row.text("date")).distinct()).hasSize(10);
        assertThat(rows.stream().map(row -> row.text("group")).distinct()).hasSize(STORES);
    }

    @Test
    void everyMethodIsCompared() {
        assertThat(new CompareStudy(Request.of(Panels.MODEL, dated), List.of(0.95), 1)
                        .cells().stream().map(CoverageStudyTest::fill))
                .hasSize(9)
                .allMatch(row -> row.number("runs") == 1);
    }
}
