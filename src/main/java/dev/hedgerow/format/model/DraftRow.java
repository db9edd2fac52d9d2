package dev.hedgerow.format.model;

import dev.hedgerow.model.Constraint;
import java.util.Arrays;

/** A constraint while it is read. Its terms come in any order, and may repeat. */
final class DraftRow {
    private static final int[] NO_COLUMNS = {};
    private static final double[] NO_VALUES = {};

    final String name;
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;

    private int[] columns = NO_COLUMNS;
    private double[] values = NO_VALUES;
    private int size;

    DraftRow(String name) {
        this.name = name;
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(int column, double value) {
        if (size == columns.length) {
            columns = Arrays.copyOf(columns, size + size / 2 + 2);
            values = Arrays.copyOf(values, columns.length);
        }
        columns[size] = column;
        values[size++] = value;
    }

    /**
     * Adds up repeated terms and sorts them by column, as a JSON model's are, so that both round alike.
     *
     * @param sums a zero for each variable, before and after
     */
    Constraint finish(double[] sums) {
        for (int term = 0; term < size; term++) {
            sums[columns[term]] += values[term];
        }
        Arrays.sort(columns, 0, size);
        int kept = 0;
        for (int term = 0; term < size; term++) {
            int column = columns[term];
            if (sums[column] != 0) {
                columns[kept] = column;
                values[kept++] = sums[column];
                sums[column] = 0;
            }
        }
        Constraint constraint =
                new Constraint(name, Arrays.copyOf(columns, kept), Arrays.copyOf(values, kept), lower, upper);
        columns = NO_COLUMNS;
        values = NO_VALUES;
        size = 0;
        return constraint;
    }
}
