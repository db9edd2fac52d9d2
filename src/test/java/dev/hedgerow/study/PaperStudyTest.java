package dev.hedgerow.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PaperStudyTest {
    private static final Method PUBLISHED =
            Method.builder().formulas(Formulas.PUBLISHED).build();

    private static List<StudyRow> rows(Study study, int threads) throws Exception {
        List<StudyRow> rows = new ArrayList<>();
        try (SolverPool venue = new LocalPool(threads)) {
            Studies.run(study, venue, rows::add);
        }
        return rows;
    }

    @Test
    void theGridHasEveryFeasibleTenth() {
        assertThat(PaperDesign.GRID).hasSize(2_496);
    }

    /** The expected figures are from 300 runs of the same design in NumPy, rounded to two places. */
    @Test
    void table1AgreesWithAnIndependentRun() throws Exception {
        double[][] expected = {
            {12.96, 0.10, 0}, {12.41, 0.03, 0}, {11.49, 0.10, 0.99}, {13.64, 0.20, 0}, {11.37, 0.16, 0.99}
        };
        List<StudyRow> rows = rows(new PaperStudy(Set.of(1), PUBLISHED, 150), 2);
        for (int errors = 0; errors < expected.length; errors++) {
            StudyRow msa = rows.get(2 * errors);
            double sd = expected[errors][1];
            assertThat(msa.number("mean"))
                    .as(msa.text("errors"))
                    .isCloseTo(expected[errors][0], within(0.005 + 3 * sd * Math.sqrt(1 / 150.0 + 1 / 300.0)));
            assertThat(msa.number("sd")).isCloseTo(sd, withinPercentage(25));
            assertThat(msa.number("held")).isCloseTo(expected[errors][2], within(0.03));
            assertThat(rows.get(2 * errors + 1).number("mean"))
                    .as("annealing on the same data")
                    .isCloseTo(msa.number("mean"), within(1e-4));
        }
    }

    @Test
    void anInterceptRestoresTheGuaranteeUnderErrorsWithAMean() throws Exception {
        assertThat(rows(
                        new PaperStudy(
                                Set.of(1), PUBLISHED.toBuilder().intercept(true).build(), 50),
                        2))
                .allSatisfy(row -> assertThat(row.number("held")).isGreaterThan(0.9));
    }

    @Test
    void aCellDependsOnTheSeedAndNotOnThreadsOrOtherTables() throws Exception {
        List<StudyRow> alone = rows(new PaperStudy(Set.of(6), PUBLISHED, 3), 1);
        assertThat(rows(new PaperStudy(Set.of(), PUBLISHED, 3), 4).subList(50, 60))
                .extracting(StudyRow::values)
                .containsExactlyElementsOf(alone.stream().map(StudyRow::values).toList());
        assertThat(rows(new PaperStudy(Set.of(6), PUBLISHED.toBuilder().seed(1).build(), 3), 1)
                        .get(0)
                        .number("mean"))
                .isNotEqualTo(alone.get(0).number("mean"));
    }

    @Test
    void anInterruptLeavesTheFinishedCells() {
        List<StudyRow> rows = new ArrayList<>();
        try (SolverPool venue = new LocalPool(2)) {
            assertThatThrownBy(() -> Studies.run(new PaperStudy(Set.of(), PUBLISHED, 5), venue, row -> {
                        rows.add(row);
                        Thread.currentThread().interrupt();
                    }))
                    .isInstanceOf(InterruptedException.class);
        }
        assertThat(rows)
                .singleElement()
                .satisfies(row -> assertThat(row.number("runs")).isEqualTo(5));
    }
}
