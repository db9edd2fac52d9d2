package dev.hedgerow.linalg;

import dev.hedgerow.job.Job;

/** Products with a tall matrix that is stored by columns. Only its first {@code rows} rows are read. */
public final class Columns {
    /** Rows that are taken together, so that what they make stays in the cache. */
    private static final int BLOCK_ROWS = 2_048;

    private Columns() {}

    /** Writes Xc to the target. */
    public static void times(double[][] columns, int rows, double[] c, double[] target) {
        for (int from = 0; from < rows; from += BLOCK_ROWS) {
            int to = Math.min(rows, from + BLOCK_ROWS);
            Vectors.clear(target, from, to);
            Vectors.addAll(target, c, columns, columns.length, from, to);
        }
    }

    /** X'v. */
    public static double[] transposedTimes(double[][] columns, int rows, double[] v) {
        return transposedTimes(columns, rows, new double[][] {v})[0];
    }

    /** X'v for each v. */
    public static double[][] transposedTimes(double[][] columns, int rows, double[][] vectors) {
        double[][] products = new double[vectors.length][columns.length];
        for (int from = 0; from < rows; from += BLOCK_ROWS) {
            int to = Math.min(rows, from + BLOCK_ROWS);
            for (int k = 0; k < vectors.length; k++) {
                Vectors.addDots(columns, 0, columns.length, vectors[k], from, to, products[k]);
            }
        }
        return products;
    }

    /** A'A, where A is X with each row multiplied by its scale. Only the upper triangle may be read. */
    public static double[][] gram(double[][] columns, double[] rowScales, Job job) {
        return new Gram(rowScales.length, columns.length).of(columns, rowScales, job);
    }
}
