package dev.hedgerow.fit;

import java.util.Arrays;

/** Which group each row of a table belongs to. Groups are numbered from 0, in the order of their first rows. */
public final class Groups {
    private final int[] codes;
    private final int[] sizes;
    private final int[] previous;
    private final int[] last;

    private Groups(int[] codes, int count) {
        this.codes = codes;
        this.sizes = new int[count];
        this.previous = new int[codes.length];
        this.last = new int[count];
        Arrays.fill(last, -1);
        for (int row = 0; row < codes.length; row++) {
            sizes[codes[row]]++;
            previous[row] = last[codes[row]];
            last[codes[row]] = row;
        }
    }

    /** Rows with the same key form a group. The rows must be in time order within each group. */
    public static Groups of(double[] keys) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        boolean whole = true;
        for (double key : keys) {
            least = key < least ? key : least;
            most = key > most ? key : most;
            whole &= key == Math.rint(key);
        }
        // Keys that are close whole numbers index an array. Any others are hashed, with linear probing.
        boolean dense = whole && most - least < 2.0 * keys.length;
        int[] firstRows = new int[dense ? (int) Math.max(0, most - least) + 1 : 4 * Integer.highestOneBit(keys.length)];
        Arrays.fill(firstRows, -1);
        int[] codes = new int[keys.length];
        int count = 0;
        for (int row = 0; row < keys.length; row++) {
            int slot = dense ? (int) (keys[row] - least) : slotOf(keys[row], keys, firstRows);
            if (firstRows[slot] < 0) {
                firstRows[slot] = row;
                codes[row] = count++;
            } else {
                codes[row] = codes[firstRows[slot]];
            }
        }
        return new Groups(codes, count);
    }

    private static int slotOf(double key, double[] keys, int[] firstRows) {
        int mask = firstRows.length - 1;
        // Adding zero gives -0.0 the bits of 0.0.
        int slot = (int)
                ((Double.doubleToLongBits(key + 0.0) * 0x9E37_79B9_7F4A_7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (firstRows[slot] >= 0 && keys[firstRows[slot]] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    public int count() {
        return sizes.length;
    }

    public int rows() {
        return codes.length;
    }

    /** A row's group. */
    public int code(int row) {
        return codes[row];
    }

    public int size(int group) {
        return sizes[group];
    }

    /** The row before this one in its group; -1 for a group's first row. */
    public int previous(int row) {
        return previous[row];
    }

    public int lastRow(int group) {
        return last[group];
    }

    /** A group's rows, in order. */
    public int[] members(int group) {
        int[] rows = new int[sizes[group]];
        for (int k = rows.length - 1, row = last[group]; k >= 0; k--, row = previous[row]) {
            rows[k] = row;
        }
        return rows;
    }

    /** All rows, one group after another. */
    public int[] inOrder() {
        int[] starts = new int[sizes.length];
        for (int group = 1; group < starts.length; group++) {
            starts[group] = starts[group - 1] + sizes[group - 1];
        }
        int[] order = new int[codes.length];
        for (int row = 0; row < codes.length; row++) {
            order[starts[codes[row]]++] = row;
        }
        return order;
    }

    /** The groups of these rows alone, numbered anew. */
    public Groups select(int[] rows) {
        return of(Arrays.stream(rows).mapToDouble(row -> codes[row]).toArray());
    }

    /** A column's mean in each group. */
    public double[] means(double[] column) {
        double[] means = new double[sizes.length];
        for (int row = 0; row < codes.length; row++) {
            means[codes[row]] += column[row];
        }
        for (int group = 0; group < means.length; group++) {
            means[group] /= sizes[group];
        }
        return means;
    }

    /** Takes each group's mean off its rows, in place, and returns the column. */
    public double[] subtractMeans(double[] column) {
        double[] means = means(column);
        for (int row = 0; row < codes.length; row++) {
            column[row] -= means[codes[row]];
        }
        return column;
    }
}
