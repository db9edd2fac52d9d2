package dev.hedgerow.cli;

import dev.hedgerow.job.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Aligned columns: names on the left, then figures on the right. */
final class Table {
    /** A longer name is shown whole, but does not push the other rows aside. */
    private static final int WIDEST_COLUMN = 48;

    private final List<List<String>> rows = new ArrayList<>();

    private final IntPredicate onTheLeft;

    Table() {
        this(column -> column == 0);
    }

    Table(IntPredicate onTheLeft) {
        this.onTheLeft = onTheLeft;
    }

    /** Adds a row, leaving out null cells: a column is absent from every row or from none. */
    void add(@Nullable String... cells) {
        rows.add(Arrays.stream(cells)
                .filter(Objects::nonNull)
                .map(Words::printable)
                .toList());
    }

    List<String> lines() {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, j -> Math.max(widths[j], Math.min(WIDEST_COLUMN, width(row.get(j)))));
        }
        return rows.stream().map(row -> line(row, widths)).toList();
    }

    private String line(List<String> row, int[] widths) {
        StringBuilder line = new StringBuilder("  ");
        for (int j = 0; j < widths.length; j++) {
            String padding = " ".repeat(Math.max(0, widths[j] - width(row.get(j))));
            line.append(j == 0 ? "" : "   ").append(onTheLeft.test(j) ? row.get(j) + padding : padding + row.get(j));
        }
        return line.toString().stripTrailing();
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
