package dev.hedgerow.format;

import dev.hedgerow.format.bytes.Heap;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.model.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes a table row by row, and keeps it as the columns that a fit works on. */
final class ColumnBuffer {
    private final List<double[]> columns = new ArrayList<>();
    private final String path;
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

    int rowCount() {
        return rows;
    }

    int width() {
        return columns.size();
    }

    Observations toObservations(List<String> names) {
        // One column at a time, so that the table is never in memory twice.
        columns.replaceAll(values -> values.length == rows ? values : Arrays.copyOf(values, rows));
        return Observations.ofColumns(
                names, rows == 0 ? new double[names.size()][0] : columns.toArray(double[][]::new));
    }
}
