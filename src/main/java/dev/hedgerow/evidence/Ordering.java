package dev.hedgerow.evidence;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Sorts rows by a column, without an object for each row. */
final class Ordering {
    private Ordering() {}

    /** The places of the values from least to greatest. Equal values keep their order. */
    static int[] stable(double[] values) {
        if (IntStream.range(1, values.length).allMatch(row -> values[row] < values[row - 1])) {
            return IntStream.range(0, values.length)
                    .map(row -> values.length - 1 - row)
                    .toArray();
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        long[] keys = new long[values.length];
        // The search lands on the same place for equal values, which is all that a rank needs.
        Arrays.setAll(keys, row -> (long) Arrays.binarySearch(sorted, values[row]) << Integer.SIZE | row);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }
}
