package dev.hedgerow.linalg;

import dev.hedgerow.job.Job;

/**
 * The R of a Householder QR of a tall matrix, found a block of rows at a time (Demmel and others' sequential TSQR).
 * The work stays in the cache and the matrix is only read. Each column's error is relative to that column, so the
 * columns' units do not matter.
 */
public final class TallQr {
    private static final int BLOCK_ROWS = 256;
    private static final int WIDE = 160;
    private static final int LEAST_SLAB_ROWS = 8_192;
    private static final int MOST_SLABS = 16;

    private TallQr() {}

    /** R for the matrix with these columns. The split into parts follows from its shape alone, never from the threads. */
    public static double[][] of(double[][] columns, Job job) {
        int width = columns.length;
        int height = columns[0].length;
        if (width >= WIDE) {
            return WideQr.of(columns, job);
        }
        int slabs = Math.min(MOST_SLABS, height / LEAST_SLAB_ROWS);
        if (slabs < 2) {
            return ofRows(columns, 0, height, job);
        }
        double[][] stacked = new double[width][slabs * width];
        job.crew().forEach(slabs, (long) height * width * width, (lane, slab) -> {
            double[][] r =
                    ofRows(columns, (int) ((long) height * slab / slabs), (int) (height * (slab + 1L) / slabs), job);
            for (int i = 0; i < width; i++) {
                for (int j = i; j < width; j++) {
                    stacked[j][slab * width + i] = r[i][j];
                }
            }
        });
        return ofRows(stacked, 0, slabs * width, job);
    }

    private static double[][] ofRows(double[][] columns, int from, int to, Job job) {
        int width = columns.length;
        double[][] r = new double[width][width];
        double[][] block = new double[width][Math.min(BLOCK_ROWS, to - from)];
        for (int start = from; start < to; start += BLOCK_ROWS) {
            job.checkpoint();
            int rows = Math.min(BLOCK_ROWS, to - start);
            for (int j = 0; j < width; j++) {
                System.arraycopy(columns[j], start, block[j], 0, rows);
            }
            for (int k = 0; k < width; k++) {
                reflect(r[k], block, k, width, rows);
            }
        }
        return r;
    }

    /**
     * Folds column k of the block into the diagonal entry of R's row k, and reflects the columns up to the end.
     *
     * @return the reflector's entry in that row, beside its tail in column k; zero if there was nothing to fold
     */
    static double reflect(double[] pivotRow, double[][] block, int k, int end, int rows) {
        double[] tail = block[k];
        double tailSquared = Vectors.dot(tail, tail, 0, rows);
        if (tailSquared < Double.MIN_NORMAL) {
            return 0;
        }
        double diagonal = -Math.copySign(Math.sqrt(pivotRow[k] * pivotRow[k] + tailSquared), pivotRow[k]);
        double head = pivotRow[k] - diagonal;
        pivotRow[k] = diagonal;
        double[] products = new double[end];
        Vectors.addDots(block, k + 1, end, tail, 0, rows, products);
        for (int j = k + 1; j < end; j++) {
            double share = (head * pivotRow[j] + products[j]) / (diagonal * head);
            pivotRow[j] += share * head;
            Vectors.add(block[j], share, tail, 0, rows);
        }
        return head;
    }
}
