package dev.hedgerow.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.format.RequestReader;
import dev.hedgerow.job.Warning;
import dev.hedgerow.model.Observations;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Solver;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long tables and trials against their wide twins. */
class TidyTableTest {
    private static final TableOptions SAMPLES = options(null, List.of());
    private static final TableOptions OUTCOMES = options("sales", List.of());

    private final List<Warning> warnings = new ArrayList<>();

    private static TableOptions options(String outcome, List<String> controls) {
        return new TableOptions(
                List.of("oats", "rye"),
                List.of(),
                null,
                null,
                null,
                null,
                new TableOptions.Roles(outcome, controls, List.of(), true));
    }

    private Observations read(String text, TableOptions options) throws IOException {
        return Tables.read(new StringReader(text.replace('|', '\n')), options, warnings::add);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,item,price|2024-01-01,oats,10|2024-01-01,rye,20|2024-02-01,oats,11|2024-02-01,rye,23",
                "item;unit;month;price|Oats;t;202401;10|Oats;t;202402;11|RYE;t;202402;23|RYE;t;202401;20",
                "Prices|,batch,item,price|0,A,oats,10|1,A,rye,20|2,A,barley,5|3,B,rye,23|4,B,oats,11|5,C,oats,99"
            })
    void aLongTableOfPricesIsItsWideTwin(String text) throws IOException {
        Observations table = read(text, SAMPLES);

        assertThat(table.values("oats")).containsExactly(10, 11);
        assertThat(table.values("rye")).containsExactly(20, 23);
    }

    @Test
    void aLongTableOfDecisionsKeepsEachPeriodsOutcome() throws IOException {
        Observations table =
                read("week,crop,area,sales|1,oats,3,50|1,rye,4,50|2,oats,5,61|2,rye,2,61|3,oats,1,40", OUTCOMES);

        assertThat(table.values("oats")).containsExactly(3, 5);
        assertThat(table.values("rye")).containsExactly(4, 2);
        assertThat(table.values(table.response())).containsExactly(50, 61);
        assertThat(table.rowsLeftOut()).isOne();
        assertThat(warnings).extracting(Warning::code).contains("incomplete_rows", "tidy_table");
    }

    @Test
    void aTrialGivesEachRowOneOfItsArm() throws IOException {
        Observations table =
                read("weight,feed,barn|179,oats,N|160,rye,S|141,none,S|136,oats,S", options("y", List.of("barn")));

        assertThat(table.values("oats")).containsExactly(1, 0, 1);
        assertThat(table.values("rye")).containsExactly(0, 1, 0);
        assertThat(table.values("weight")).containsExactly(179, 160, 136);
        assertThat(table.text("barn", 2)).isEqualTo("S");
        assertThat(table.line(2)).isEqualTo(5);
    }

    @Test
    void rowsInJsonAreReadAlike() {
        Request request = RequestReader.read(
                ("{'model': {'lp': 'Maximize\\n w: 0 oats + 0 rye\\nSubject To\\n oats + rye = 1\\nEnd'},"
                                + " 'observations': {'columns': ['feed', 'w'], 'rows': [['oats', 4], ['rye', 9], ['oats', 6], ['rye', 7]]}}")
                        .replace('\'', '"')
                        .getBytes(UTF_8));

        assertThat(new Solver().solve(request).fit().coefficients().get("rye")).isCloseTo(8, within(1e-12));
    }

    @Test
    void whatCouldBeReadInTwoWaysIsRefused() {
        assertThatThrownBy(() -> read("date,item,bid,ask|2024-01-01,oats,10,12|2024-01-01,rye,20,25", SAMPLES))
                .hasMessageContainingAll("\"bid\", \"ask\"", "response");
        assertThatThrownBy(() -> read("item,price|oats,10|oats,14|rye,20|rye,27", SAMPLES))
                .hasMessageContaining("a column for each variable");
        assertThatThrownBy(() -> read("week,crop,area,sales|1,oats,3,50|1,rye,7,20|2,oats,5,61|2,rye,2,9", OUTCOMES))
                .hasMessageContainingAll("\"sales\" differs between lines 2 and 3", "controls");
    }
}
