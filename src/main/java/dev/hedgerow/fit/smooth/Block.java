package dev.hedgerow.fit.smooth;

import dev.hedgerow.fit.Regression;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A run of rows, taken group by group, as the columns of a ridge regression whose errors are independent and alike: the
 * features, the linear columns and the outcome, each whitened by T. T divides a row by its noise's deviation, and takes off
 * &rho; times the row before. The block also holds one row before its own and one after, for T and its transpose to draw on.
 */
final class Block {
    /** The rows' places in the table, and their groups. */
    final int[] rows;

    final int[] groups;

    /** The block's own rows are those from this place up to {@link #to}. */
    final int from;

    final int to;

    /** As they are, and whitened. The outcome is last. */
    final double[][] raw;

    final double[][] whitened;

    /** What T makes of a column of ones. */
    final double[] ones;

    /** T's entries in each row: on the diagonal, and for the row before. */
    private final double[] diagonal;

    private final double[] before;

    /** @param order the table's rows, one group after another */
    Block(SmoothData data, Kernel kernel, Basis basis, int[] order, int first, int end) {
        int start = Math.max(0, first - 1);
        this.rows = Arrays.copyOfRange(order, start, Math.min(order.length, end + 1));
        this.groups = Arrays.stream(rows).map(data.groups()::code).toArray();
        this.from = first - start;
        this.to = end - start;
        double[][] scaled = data.scaledAt(rows);
        double[][] features = basis.columns(kernel.points(scaled));
        this.raw = Stream.of(features, SmoothData.pick(data.linear(), rows), new double[][] {
                    Vectors.pick(data.outcomes(), rows)
                })
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
        // What the features leave out of f counts as noise.
        double[] deviations = kernel.noise(scaled);
        double[] explained = squares(features);
        Arrays.setAll(
                deviations,
                i -> Math.sqrt(deviations[i] * deviations[i] + Math.max(0, kernel.variance() - explained[i])));
        double rho = kernel.rho();
        double scale = 1 / Math.sqrt(1 - rho * rho);
        this.diagonal = new double[rows.length];
        this.before = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            boolean follows = i > 0 && groups[i] == groups[i - 1];
            diagonal[i] = (follows ? scale : 1) / deviations[i];
            before[i] = follows ? -rho * scale / deviations[i - 1] : 0;
        }
        this.whitened = Arrays.stream(raw).map(this::whiten).toArray(double[][]::new);
        this.ones = whiten(Regression.ones(rows.length));
    }

    /** Each row's sum of squares. */
    static double[] squares(double[][] columns) {
        double[] sums = new double[columns[0].length];
        for (double[] column : columns) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += column[i] * column[i];
            }
        }
        return sums;
    }

    /** One for the block's own rows, and zero for the two beside them. */
    double[] own() {
        double[] marks = new double[rows.length];
        Arrays.fill(marks, from, to, 1);
        return marks;
    }

    /** T'v, which is right for the block's own rows. */
    double[] transposed(double[] v) {
        double[] product = new double[v.length];
        for (int i = 0; i < v.length; i++) {
            product[i] = diagonal[i] * v[i] + (i + 1 < v.length ? before[i + 1] * v[i + 1] : 0);
        }
        return product;
    }

    /** The diagonal of T'T. */
    double precision(int row) {
        return diagonal[row] * diagonal[row] + (row + 1 < rows.length ? before[row + 1] * before[row + 1] : 0);
    }

    private double[] whiten(double[] column) {
        double[] product = new double[column.length];
        for (int i = 0; i < column.length; i++) {
            product[i] = diagonal[i] * column[i] + (i > 0 ? before[i] * column[i - 1] : 0);
        }
        return product;
    }
}
