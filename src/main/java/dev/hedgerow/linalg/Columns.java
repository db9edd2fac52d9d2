package dev.hedgerow.linalg;

import dev.hedgerow.job.Job;
import java.util.Arrays;

/** Products with a tall matrix that is stored by columns. Only its first {@code rows} rows are read. */
public final class Columns {
    /** Rows that are taken together, so that what they make stays in the cache. */
    private static final int BLOCK_ROWS = 2_048;

    /** Past this many columns a block has a quarter of the rows. */
    private static final int WIDE = 32;

    /** Columns whose products are taken together. */
    private static final int PANEL = 4;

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
        return transposedTimes(columns, rows, new double[][] {v})[0];
    }

    /** X'v for each v. */
    public static double[][] transposedTimes(double[][] columns, int rows, double[][] vectors) {
        double[][] products = new double[vectors.length][columns.length];
        Kernels.forWork((long) rows * columns.length * vectors.length).addTo(vectors, columns, 0, rows, products);
        return products;
    }

    /** A'A, where A is X with each row multiplied by its scale. Only the upper triangle may be read. */
    public static double[][] gram(double[][] columns, double[] rowScales, Job job) {
        int rows = rowScales.length;
        int width = columns.length;
        double[][] gram = new double[width][width];
        int blockRows = Math.min(rows, width > WIDE ? BLOCK_ROWS / 4 : BLOCK_ROWS);
        double[][] block = new double[width][blockRows];

        for (int from = 0; from < rows; from += blockRows) {
            int height = Math.min(blockRows, rows - from);
            copyScaled(columns, rowScales, from, height, block);
            addGram(block, height, gram, job);
        }
        return gram;
    }

    /** Adds X'X to the upper triangle of the sums. */
    public static void addGram(double[][] columns, double[][] sums, Job job) {
        addGram(columns, columns[0].length, sums, job);
    }

    private static void addGram(double[][] block, int height, double[][] sums, Job job) {
        int width = block.length;
        Dots dots = Kernels.forWork((long) height * width * width / 2);
        // The short panel comes first, so that the rest fill the kernel's tiles.
        for (int first = 0, end = (width - 1) % PANEL + 1; first < width; first = end, end += PANEL) {
            if (first % 64 < PANEL) {
                job.checkpoint();
            }
            dots.addTo(
                    Arrays.copyOfRange(block, first, end), block, first, height, Arrays.copyOfRange(sums, first, end));
        }
    }

    /** Copies so many rows to the start of a block's columns, each multiplied by its scale. */
    private static void copyScaled(double[][] columns, double[] rowScales, int from, int rows, double[][] block) {
        double[] scales = Arrays.copyOfRange(rowScales, from, from + rows);
        for (int j = 0; j < columns.length; j++) {
            double[] target = block[j];
            System.arraycopy(columns[j], from, target, 0, rows);
            for (int i = 0; i < rows; i++) {
                target[i] *= scales[i];
            }
        }
    }
}
