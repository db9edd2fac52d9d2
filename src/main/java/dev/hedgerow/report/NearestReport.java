package dev.hedgerow.report;

import static dev.hedgerow.report.Sentence.Emphasis.MUTED;

import dev.hedgerow.job.Precision;
import dev.hedgerow.solve.NearRow;
import java.util.List;
import java.util.stream.Stream;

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
            rows.get(0).amounts().keySet().forEach(name -> {
                Precision digits = Amounts.readable(rows.stream()
                        .map(row -> row.amounts().getOrDefault(name, 0.0))
                        .toList());
                table.number(name, "", row -> row.amounts().get(name), row -> digits);
            });
        }
        Precision outcomes = Amounts.readable(rows.stream()
                .flatMap(row -> Stream.concat(Stream.of(row.outcome()), Stream.ofNullable(row.adjusted())))
                .toList());
        table.number(outcome, "", NearRow::outcome, row -> outcomes)
                .number("adjusted", "", NearRow::adjusted, row -> outcomes)
                .number("distance", "", NearRow::distance, row -> new Precision(2, 0));
        String adjusted = rows.get(0).adjusted() == null
                ? ""
                : " The adjusted outcome is what the row would have given in the period being planned.";
        return List.of(table.build(), MUTED.of("A distance of 1 is the whole past range of one amount." + adjusted));
    }
}
