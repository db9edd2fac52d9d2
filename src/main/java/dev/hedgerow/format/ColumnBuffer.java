package dev.hedgerow.format;

import dev.hedgerow.format.bytes.Heap;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Labels;
import dev.hedgerow.model.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Takes a table row by row, and keeps it as the columns that a fit works on. */
final class ColumnBuffer {
    private final List<double[]> columns = new ArrayList<>();
    private final String path;
    /** By column, the cells that are no numbers, by row. */
    private final Map<Integer, Map<Integer, String>> texts = new TreeMap<>();

    private int rows;

    /** The path is the table's place in the request. */
    ColumnBuffer(String path) {
        this.path = path;
    }

    void startRow() {
        Capacity.require(++rows, Capacity.ROWS, path, "rows");
        Heap.requireRoomFor((long) rows * columns.size(), path);
    }

    /** Sets a cell of the current row, from left to right. The first row decides the width; cells past it are dropped. */
    void set(int column, double value) {
        if (rows == 1) {
            Capacity.require(column + 1L, Capacity.COLUMNS, path, "columns");
            columns.add(new double[] {value});
        } else if (column < columns.size()) {
            double[] values = columns.get(column);
            if (values.length < rows) {
                values = Arrays.copyOf(values, Math.min(Capacity.ROWS, rows + rows / 2));
                columns.set(column, values);
            }
            values[rows - 1] = value;
        }
    }

    void setText(int column, String text) {
        set(column, 0);
        texts.computeIfAbsent(column, unused -> new TreeMap<>()).put(rows - 1, text);
    }

    int rowCount() {
        return rows;
    }

    int width() {
        return columns.size();
    }

    /** Text may stand in a column that is all text, or that is free to be: a category. */
    Observations toObservations(List<String> names, List<String> free) {
        // One column at a time, so that the table is never in memory twice.
        columns.replaceAll(values -> values.length == rows ? values : Arrays.copyOf(values, rows));
        Observations table = Observations.ofColumns(
                names, rows == 0 ? new double[names.size()][0] : columns.toArray(double[][]::new));
        for (Map.Entry<Integer, Map<Integer, String>> text : texts.entrySet()) {
            int column = text.getKey();
            Map<Integer, String> cells = text.getValue();
            if (cells.size() < rows && !free.contains(names.get(column))) {
                String place = path + "/" + cells.keySet().iterator().next() + "/" + column;
                throw JsonInput.invalid(
                        place,
                        place + " must be a number, as others in column " + Words.quote(names.get(column)) + " are.");
            }
            String[] labels = new String[rows];
            Arrays.setAll(labels, row -> cells.getOrDefault(row, Labels.ofNumber(columns.get(column)[row])));
            table = table.withText(names.get(column), List.of(labels));
        }
        return table;
    }
}
