package dev.hedgerow.format.table;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row of a text or a sheet.
 *
 * @param number its line, counting from 1
 * @param typed the cells that a workbook holds as numbers, which are free of any locale
 * @param computed those of them that are a formula's saved value
 */
record Line(long number, List<String> cells, BitSet typed, BitSet computed) {
    private static final BitSet NONE = new BitSet();

    static Line ofText(long number, List<String> cells) {
        return new Line(number, cells, NONE, NONE);
    }

    /** Null if the cell is no number. */
    @Nullable
    Numeral numeral(int column) {
        return typed.get(column) ? Numeral.exact(Double.parseDouble(cell(column))) : Numeral.of(cell(column));
    }

    boolean hasNumbers() {
        return IntStream.range(0, width()).anyMatch(column -> numeral(column) != null);
    }

    /** The first cell that holds something, of a line that is not blank. */
    int start() {
        int start = 0;
        while (cell(start).isEmpty()) {
            start++;
        }
        return start;
    }
    /** A cell without the spaces around it; empty past the row's end. */
    String cell(int column) {
        return column < cells.size() ? trim(cells.get(column)) : "";
    }

    /** The number of cells up to the last that holds something. */
    int width() {
        int width = cells.size();
        while (width > 0 && cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    String wrongWidth(int values, int columns) {
        return "Line " + number + " of the table has " + values + " values, but the header has " + columns
                + " columns.";
    }

    String place(int column) {
        return "Line " + number + ", column " + (column + 1) + " of the table";
    }

    /** Unlike {@link String#strip}, this takes off no-break spaces and invisible marks too. */
    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
