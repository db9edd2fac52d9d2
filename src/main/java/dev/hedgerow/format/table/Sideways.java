package dev.hedgerow.format.table;

import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a list of names, each beside its number, into a header and a row. */
final class Sideways {
    private Sideways() {}

    /** The lines as they are, unless a column of names stands beside one of numbers. */
    static Iterator<Line> turned(Iterator<Line> lines, Names names) {
        List<Line> all = new ArrayList<>();
        lines.forEachRemaining(line -> {
            Capacity.require(all.size(), Capacity.COLUMNS, Tables.PATH, "lines in a baseline");
            all.add(line);
        });
        for (Line line : all) {
            for (int column = 0; column < line.width() && line.hasNumbers(); column++) {
                if (line.numeral(column) == null && names.meant(line.cell(column)) != null) {
                    return turned(all, column, all.indexOf(line));
                }
            }
        }
        return all.iterator();
    }

    private static Iterator<Line> turned(List<Line> all, int named, int firstRow) {
        List<Line> rows = all.stream()
                .filter(line -> line.hasNumbers() && !line.cell(named).isEmpty() && line.numeral(named) == null)
                .toList();
        Line header = all.subList(0, firstRow).stream()
                .filter(line -> line.width() > 1 && !line.hasNumbers())
                .reduce((above, below) -> below)
                .orElse(Line.ofText(0, List.of()));
        int[] amounts = IntStream.range(0, all.get(firstRow).cells().size() + header.width())
                .filter(column -> rows.stream().anyMatch(row -> row.numeral(column) != null))
                .filter(column -> column > named || !countsRows(rows, column))
                .toArray();
        if (amounts.length == 0) {
            throw Tables.invalid("No column beside the names holds amounts; add one.");
        }
        if (amounts.length > 1) {
            List<String> headings = Arrays.stream(amounts)
                    .mapToObj(column -> header.cell(column).isEmpty() ? "column " + (column + 1) : header.cell(column))
                    .toList();
            throw Tables.invalid("Any of the columns " + Words.list(headings)
                    + " could hold the amounts; keep only the one with today's plan.");
        }
        BitSet typed = new BitSet();
        IntStream.range(0, rows.size())
                .filter(k -> rows.get(k).typed().get(amounts[0]))
                .forEach(typed::set);
        List<String> names = rows.stream().map(line -> line.cell(named)).toList();
        List<String> numbers = rows.stream().map(line -> line.cell(amounts[0])).toList();
        return List.of(Line.ofText(1, names), new Line(2, numbers, typed, new BitSet()))
                .iterator();
    }

    /** R numbers the rows from 1, and pandas from 0. */
    private static boolean countsRows(List<Line> rows, int column) {
        return IntStream.of(0, 1)
                .anyMatch(start -> IntStream.range(0, rows.size())
                        .allMatch(k -> rows.get(k).cell(column).equals(Integer.toString(start + k))));
    }
}
