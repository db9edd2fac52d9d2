package dev.hedgerow.cli;

import dev.hedgerow.job.Text;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.List;

/** The limits of an infeasible model that would have to give, as lines of a report. */
final class ConflictTable {
    private ConflictTable() {}

    static List<String> lines(List<Result.Conflict> conflicts, int mostRows) {
        Table table = new Table();
        table.add("limit", "now", "change", "to");
        conflicts.stream()
                .limit(mostRows)
                .forEach(conflict -> table.add(
                        (conflict.constraint() == null ? "variable " + conflict.variable() : conflict.constraint())
                                + ", " + conflict.side(),
                        Text.number(conflict.limit()),
                        (conflict.change() > 0 ? "+" : "") + Text.number(conflict.change()),
                        Text.number(conflict.limit() + conflict.change())));
        List<String> lines = new ArrayList<>(table.lines());
        if (conflicts.size() > mostRows) {
            lines.add("  ... and " + Text.count(conflicts.size() - mostRows, "more limit") + "; --json lists all.");
        }
        return lines;
    }
}
