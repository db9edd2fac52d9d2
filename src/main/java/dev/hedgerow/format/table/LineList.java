package dev.hedgerow.format.table;

import dev.hedgerow.job.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Counts the rows that are left out or suspect for one reason, and names the first few. */
final class LineList {
    private static final int NAMED = 10;

    private final List<String> first = new ArrayList<>();
    private int count;

    void add(long line) {
        if (count++ < NAMED) {
            first.add(Long.toString(line));
        }
    }

    void warn(String code, String kind, Consumer<Warning> warnings) {
        if (count > 0) {
            warnings.accept(new Warning(code, "Left out " + describe(kind)));
        }
    }

    void warnOfSuspects(Consumer<Warning> warnings) {
        if (count > 0) {
            warnings.accept(new Warning(
                    "suspect_rows",
                    "Kept " + describe("that may hold totals or statistics of other rows")
                            + " Delete any row that is a total or a statistic."));
        }
    }

    private String describe(String kind) {
        String plural = count == 1 ? "" : "s";
        return count + " row" + plural + " " + kind + ": line" + plural + " " + String.join(", ", first)
                + (count > NAMED ? " and " + (count - NAMED) + " more." : ".");
    }
}
