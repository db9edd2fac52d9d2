package dev.hedgerow.format.table;

import java.util.BitSet;
import java.util.List;

/**
 * A row of a text or a sheet.
 *
 * @param number its line, counting from 1
 * @param typed the cells that a workbook holds as numbers, which are free of any locale
 */
record Line(long number, List<String> cells, BitSet typed) {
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
