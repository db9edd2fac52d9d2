package dev.hedgerow.format.table;

import dev.hedgerow.job.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Counts the rows that are left out for one reason, and names the first few. */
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
            String plural = count == 1 ? "" : "s";
            warnings.accept(new Warning(
                    code,
                    "Left out " + count + " row" + plural + " " + kind + ": line" + plural + " "
                            + String.join(", ", first) + (count > NAMED ? " and " + (count - NAMED) + " more." : ".")));
        }
    }
}
