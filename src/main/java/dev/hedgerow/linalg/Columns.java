package dev.hedgerow.linalg;

import dev.hedgerow.job.Job;
import java.util.Arrays;

/** Products with a tall matrix that is stored by columns. Only its first {@code rows} rows are read. */
public final class Columns {
    /** Rows that are taken together, so that what they make stays in the cache. */
    private static final int BLOCK_ROWS = 1_024;

    private Columns() {}

    /** Writes Xc to the target. */
    public static void times(double[][] columns, int rows, double[] c, double[] target) {
        for (int from = 0; from < rows; from += BLOCK_ROWS) {
            int to = Math.min(rows, from + BLOCK_ROWS);
            Arrays.fill(target, from, to, 0);
            for (int j = 0; j < columns.length; j++) {
                Vectors.add(target, c[j], columns[j], from, to);
            }
        }
    }

    /** X'v. */
    public static double[] transposedTimes(double[][] columns, int rows, double[] v) {
        double[] products = new double[columns.length];
        for (int j = 0; j < products.length; j++) {
            products[j] = Vectors.dot(columns[j], v, 0, rows);
        }
        return products;
    }

    /** The upper triangle of X'WX, for the diagonal W of these weights. */
    public static double[][] gram(double[][] columns, int rows, double[] weights, Job job) {
        double[][] gram = new double[columns.length][columns.length];
        double[] weighted = new double[rows];
        for (int from = 0; from < rows; from += BLOCK_ROWS) {
            int to = Math.min(rows, from + BLOCK_ROWS);
            for (int j = 0; j < columns.length; j++) {
                if (j % 64 == 0) {
                    job.checkpoint();
                }
                for (int i = from; i < to; i++) {
                    weighted[i] = weights[i] * columns[j][i];
                }
                for (int k = j; k < columns.length; k++) {
                    gram[j][k] += Vectors.dot(weighted, columns[k], from, to);
                }
            }
        }
        return gram;
    }
}
