package dev.hedgerow.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hedgerow.job.Warning;
import dev.hedgerow.model.Observations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final String UNCALCULATED = "<calcPr fullCalcOnLoad='1'/>";

    private final List<Warning> warnings = new ArrayList<>();

    private double[] outcomes(String sheet, byte[] book) throws IOException {
        TableOptions options = new TableOptions(List.of("x"), List.of(), null, null, null, sheet);
        Observations table = Tables.read(new ByteArrayInputStream(book), options, warnings::add);
        return table.column(table.columns().indexOf(table.response()));
    }

    private static Stream<String> table(Object first, Object second, Object third) {
        return Stream.of(
                Workbooks.row(1, "x", "gain"),
                Workbooks.row(2, 4, first),
                Workbooks.row(3, 2, second),
                Workbooks.row(4, 9, third));
    }

    private static String formula(Object saved) {
        return "><f>A1*2</f><v>" + saved + "</v>";
    }

    @Test
    void theTableIsFoundOnAnySheetAndItsTwinsAreNamed() throws IOException {
        byte[] book = Workbooks.of(
                List.of(
                        Stream.of(Workbooks.row(1, "Read me")),
                        Stream.of(Workbooks.row(1, "x", "gain"), Workbooks.row(2, 5, 6)),
                        table(8, 3, 17),
                        table(7, 5, 20)),
                false,
                "");

        assertThat(outcomes(null, book)).containsExactly(8, 3, 17);
        assertThat(outcomes("tab 4", book)).containsExactly(7, 5, 20);
        assertThat(warnings)
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("Tab 3", "Tab 4", "`sheet`");
        assertThatThrownBy(() -> outcomes("Tab 1", book)).hasMessageContainingAll("Tab 1", "No column");
        assertThatThrownBy(() -> outcomes("Data", book)).hasMessageContainingAll("Data", "Tab 2");
    }

    @Test
    void formulasThatWereNeverCalculatedAreRefused() {
        for (Object saved : List.of(0, "")) {
            assertThatThrownBy(
                            () -> outcomes(null, Workbooks.of(table(formula(saved), formula(saved), formula(saved)))))
                    .hasMessageContainingAll("gain", "formula", "calculate");
            assertThatThrownBy(() ->
                            outcomes(null, Workbooks.of(List.of(table(8, formula(saved), 17)), true, UNCALCULATED)))
                    .hasMessageContainingAll("Line 3, column 2", "formula", "calculate");
        }
    }

    @Test
    void aFormulaMayTrulyGiveZeroOrNothing() throws IOException {
        assertThat(outcomes(null, Workbooks.of(table(8, formula(0), 17)))).containsExactly(8, 0, 17);
        assertThat(outcomes(null, Workbooks.of(List.of(table(formula(0), formula(3), 17)), true, UNCALCULATED)))
                .containsExactly(0, 3, 17);
        assertThat(outcomes(null, Workbooks.of(table(8, " t='str'" + formula(""), 17))))
                .containsExactly(8, 17);
    }

    @Test
    void notesBesideTheTableAreNoPartOfItAndTruthIsOne() throws IOException {
        byte[] book = Workbooks.of(Stream.of(
                Workbooks.row(1, "x", "gain", null, "Sum of gains"),
                Workbooks.row(2, 4, 8, "check this", 25),
                Workbooks.row(3, " t='b'><v>1</v>", 3, null, null, null, 12),
                Workbooks.row(4, 9, 14),
                Workbooks.row(6, null, null, null, null, "see above")));

        assertThat(outcomes(null, book)).containsExactly(8, 3, 14);
    }
}
