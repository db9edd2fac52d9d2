package dev.hedgerow.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hedgerow.model.Observations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CompostStudyTest {

    /** Prints examples/compost/enterprises.csv. */
    public static void main(String[] arguments) {
        System.out.print(firstTable());
    }

    private static String firstTable() {
        Observations table =
                (Observations) new CompostStudy(1, 0).cells().get(0).request(0).evidence();
        StringBuilder text = new StringBuilder(
                "Synthetic data: rates for a kilogram and a year's tax\n\n" + String.join(",", table.columns()) + "\n");
        for (int i = 0; i < table.rowCount(); i++) {
            int row = i;
            text.append(IntStream.range(0, table.columns().size())
                    .mapToObj(j -> String.format(Locale.ROOT, "%.2f", table.column(j)[row]))
                    .collect(Collectors.joining(",", "", "\n")));
        }
        return text.toString();
    }

    @Test
    void theExampleIsTheStudysFirstDataSet() throws IOException {
        assertThat(Files.readString(Path.of("examples/compost/enterprises.csv")))
                .isEqualToNormalizingNewlines(firstTable());
    }

    @Test
    void annealingMatchesMsaInEachRegionAndTheBootstrapBoxPromisesMoreThanF() {
        List<StudyRow> rows = new CompostStudy(5, 0)
                .cells().stream().map(CoverageStudyTest::fill).toList();

        assertThat(rows)
                .hasSize(6)
                .allSatisfy(row -> assertThat(row.number("unfinished")).isZero());
        for (int pair = 0; pair < 6; pair += 2) {
            assertThat(rows.get(pair + 1).number("mean"))
                    .isCloseTo(rows.get(pair).number("mean"), withinPercentage(1e-3));
        }
        assertThat(rows.get(0).number("mean")).isLessThan(rows.get(2).number("mean"));
    }
}
