package dev.hedgerow.report;

import static dev.hedgerow.report.Sentence.Emphasis.MUTED;

import dev.hedgerow.job.Text;
import dev.hedgerow.solve.Result.NearRow;
import java.util.List;

/** Describes the past rows that are most like a plan. */
final class NearestReport {
    /** With more amounts than this, a row is too wide to read, and its line tells where to find them. */
    private static final int MOST_AMOUNTS = 8;

    private NearestReport() {}

    /** @param outcome the name of the column that holds it */
    static List<Section.Block> blocks(List<NearRow> rows, String outcome) {
        var table = new TableOf<>(
                rows, row -> 0, "line", row -> row.line() + (row.label() == null ? "" : " (" + row.label() + ")"));
        if (rows.get(0).amounts().size() <= MOST_AMOUNTS) {
            rows.get(0).amounts().keySet().forEach(name -> table.number(name, "", row -> row.amounts().get(name)));
        }
        table.number(outcome, "", NearRow::outcome)
                .number("adjusted", "", NearRow::adjusted)
                .text("distance", "", row -> Text.rough(row.distance()));
        String adjusted = rows.get(0).adjusted() == null
                ? ""
                : " The adjusted outcome is what the row would have given in the period being planned.";
        return List.of(
                table.build(), MUTED.of("A distance of 1 is the whole past range of one amount." + adjusted));
    }
}
