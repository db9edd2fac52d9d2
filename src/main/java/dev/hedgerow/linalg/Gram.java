package dev.hedgerow.linalg;

import dev.hedgerow.job.Job;
import java.util.Arrays;

/**
 * X'X for a tall X, a block of rows at a time. It owns scratch space, so it serves one caller.
 *
 * <p>The JIT compiler turns a loop into vector instructions only if no step waits for another, which a dot product's
 * do. So a column is cut into strips, and the strips' products are added place by place before they are summed.
 */
public final class Gram {
    private static final int STRIP = 128;

    /** With more terms in a loop, the compiler leaves it scalar. */
    private static final int TERMS = 3;

    /** Past this many columns a block has half the strips, to stay in the cache. */
    private static final int WIDE = 32;

    /** Columns that stay in the nearest cache while the others pass. */
    private static final int PANEL = 3;

    private final double[][][] strips;

    private final double[] scales;

    public Gram(int rows, int width) {
        int count = TERMS * Math.min(width <= WIDE ? 4 : 2, 1 + rows / (TERMS * STRIP));
        int blocks = (rows + count * STRIP - 1) / (count * STRIP);
        int length = (rows + count * blocks - 1) / (count * blocks);
        strips = new double[width][count][length];

        scales = new double[length];
    }

    /** A'A, where A is X with each row multiplied by its scale. Only the upper triangle may be read. */
    public double[][] of(double[][] columns, double[] rowScales, Job job) {
        double[][] sums = new double[columns.length][columns.length];
        int count = strips[0].length;
        for (int from = 0; from < rowScales.length; from += count * scales.length) {
            for (int strip = 0; strip < count; strip++) {
                copyScaled(columns, rowScales, Math.min(rowScales.length, from + strip * scales.length), strip);
            }
            job.checkpoint();
            long work = columns.length > WIDE ? (long) columns.length * columns.length * count * scales.length : 0;
            job.crew()
                    .forEach(
                            (columns.length + PANEL - 1) / PANEL, work, (lane, panel) -> addPanel(PANEL * panel, sums));
        }
        return sums;
    }

    private void addPanel(int first, double[][] sums) {
        double[] products = new double[scales.length];
        for (int k = first; k < sums.length; k++) {
            double[][] y = strips[k];
            for (int j = first; j < first + PANEL && j <= k; j++) {
                double[][] x = strips[j];
                Vectors.clear(products, 0, products.length);
                for (int s = 0; s < x.length; s += TERMS) {
                    addProducts(products, x[s], y[s], x[s + 1], y[s + 1], x[s + 2], y[s + 2]);
                }
                sums[j][k] += sum(products);
            }
        }
    }

    private void copyScaled(double[][] columns, double[] rowScales, int from, int strip) {
        int rows = Math.min(scales.length, rowScales.length - from);
        System.arraycopy(rowScales, from, scales, 0, rows);
        Arrays.fill(scales, rows, scales.length, 0);
        for (int j = 0; j < columns.length; j++) {
            System.arraycopy(columns[j], from, strips[j][strip], 0, rows);
            scale(strips[j][strip], scales);
        }
    }

    private static void scale(double[] x, double[] by) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= by[i];
        }
    }

    private static void addProducts(
            double[] to, double[] a, double[] b, double[] c, double[] d, double[] e, double[] f) {
        for (int i = 0; i < to.length; i++) {
            to[i] += a[i] * b[i] + c[i] * d[i] + e[i] * f[i];
        }
    }

    private static double sum(double[] x) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i < x.length - 7; i += 8) {
            first += x[i] + x[i + 4];
            second += x[i + 1] + x[i + 5];
            third += x[i + 2] + x[i + 6];
            fourth += x[i + 3] + x[i + 7];
        }
        for (; i < x.length; i++) {
            first += x[i];
        }
        return (first + second) + (third + fourth);
    }
}
