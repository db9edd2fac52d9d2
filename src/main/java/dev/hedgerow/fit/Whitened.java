package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;

/**
 * The rows z of Z = XR<sup>-1</sup>, by columns. Z'Z is the identity, so a refit in these coordinates is well
 * conditioned whatever X is, and normal equations lose no accuracy. A shift &theta; here is R<sup>-1</sup>&theta; in
 * the coefficients.
 *
 * @param rowLengths the length of each row; its square is the row's leverage
 */
public record Whitened(double[][] columns, double[] rowLengths) {
    private static final int BLOCK_ROWS = 512;

    static Whitened of(double[][] x, double[][] r, Job job) {
        int rows = x[0].length;
        double[][] z = new double[x.length][rows];
        double[] lengths = new double[rows];
        job.crew().forEach((rows + BLOCK_ROWS - 1) / BLOCK_ROWS, (long) rows * x.length * x.length, (lane, block) -> {
            int from = block * BLOCK_ROWS;
            int to = Math.min(rows, from + BLOCK_ROWS);
            for (int j = 0; j < x.length; j++) {
                job.checkpoint();
                Vectors.add(z[j], 1 / r[j][j], x[j], from, to);
                Vectors.addAll(z[j], Vectors.times(-1 / r[j][j], Triangular.above(r, j)), z, j, from, to);
                double[] column = z[j];
                for (int i = from; i < to; i++) {
                    lengths[i] += column[i] * column[i];
                }
            }
            for (int i = from; i < to; i++) {
                lengths[i] = Math.sqrt(lengths[i]);
            }
        });
        return new Whitened(z, lengths);
    }

    public int rows() {
        return rowLengths.length;
    }

    public int parameters() {
        return columns.length;
    }

    public double[] row(int i) {
        double[] row = new double[columns.length];
        Arrays.setAll(row, j -> columns[j][i]);
        return row;
    }

    /** The residuals that are left of these after a shift. */
    double[] residualsAfter(double[] residuals, double[] shift) {
        double[] left = new double[rows()];
        Columns.times(columns, rows(), Vectors.times(-1, shift), left);
        Vectors.add(left, 1, residuals);
        return left;
    }

    Whitened subset(int[] rows) {
        return new Whitened(
                Arrays.stream(columns).map(column -> Vectors.pick(column, rows)).toArray(double[][]::new),
                Vectors.pick(rowLengths, rows));
    }
}
