package dev.hedgerow.linalg;

import dev.hedgerow.job.Job;

/**
 * The R of a Householder QR of a tall matrix, found a block of rows at a time (Demmel and others' sequential TSQR).
 * The work stays in the cache and the matrix is only read. Each column's error is relative to that column, so the
 * columns' units do not matter.
 */
public final class TallQr {
    private static final int BLOCK_ROWS = 256;

    private TallQr() {}

    /** R for the matrix with these columns. */
    public static double[][] of(double[][] columns, Job job) {
        int width = columns.length;
        int height = columns[0].length;
        double[][] r = new double[width][width];
        double[][] block = new double[width][Math.min(BLOCK_ROWS, height)];
        for (int start = 0; start < height; start += BLOCK_ROWS) {
            int rows = Math.min(BLOCK_ROWS, height - start);
            for (int j = 0; j < width; j++) {
                System.arraycopy(columns[j], start, block[j], 0, rows);
            }
            for (int k = 0; k < width; k++) {
                if (k % 64 == 0) {
                    job.checkpoint();
                }
                reflect(r[k], block, k, rows);
            }
        }
        return r;
    }

    /** Folds column k of the block into the diagonal entry of R's row k. */
    private static void reflect(double[] pivotRow, double[][] block, int k, int rows) {
        double[] tail = block[k];
        double tailSquared = Vectors.dot(tail, tail, 0, rows);
        if (tailSquared < Double.MIN_NORMAL) {
            return;
        }
        double diagonal = -Math.copySign(Math.sqrt(pivotRow[k] * pivotRow[k] + tailSquared), pivotRow[k]);
        double head = pivotRow[k] - diagonal;
        pivotRow[k] = diagonal;
        for (int j = k + 1; j < block.length; j++) {
            double share = (head * pivotRow[j] + Vectors.dot(tail, block[j], 0, rows)) / (diagonal * head);
            pivotRow[j] += share * head;
            Vectors.add(block[j], share, tail, 0, rows);
        }
    }
}
