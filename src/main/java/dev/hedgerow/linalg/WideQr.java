package dev.hedgerow.linalg;

import dev.hedgerow.job.Job;
import java.util.Arrays;

/**
 * {@link TallQr} for many columns. A panel's reflectors reach the columns after it together, as sums of whole rows,
 * which run in vector instructions and on several threads.
 */
final class WideQr {
    private static final int BLOCK_ROWS = 256;
    private static final int PANEL = 16;

    /** A thread takes about this many columns at a time. */
    private static final int BAND = 400;

    private final double[][] r;
    private final double[][] block;
    /** The panel's columns, and then its reflectors' tails. All panels share the arrays. */
    private final double[][] tails;

    private final double[] heads = new double[PANEL];
    private final double[][] tailsByRow = new double[BLOCK_ROWS][PANEL];
    private final double[][] overlaps = new double[PANEL][PANEL];
    private final double[][] shares;

    private WideQr(int width) {
        r = new double[width][width];
        block = new double[BLOCK_ROWS][width];
        tails = new double[width][];
        shares = new double[PANEL][width];
        double[][] panel = new double[PANEL][BLOCK_ROWS];
        Arrays.setAll(tails, j -> panel[j % PANEL]);
    }

    static double[][] of(double[][] columns, Job job) {
        int width = columns.length;
        WideQr qr = new WideQr(width);
        for (int start = 0; start < columns[0].length; start += BLOCK_ROWS) {
            qr.load(columns, start);
            for (int first = 0; first < width; first += PANEL) {
                job.checkpoint();
                int panel = first;
                int end = Math.min(width, first + PANEL);
                qr.factorPanel(first, end);
                int rest = width - end;
                int bands = rest == 0 ? 0 : 2 * (1 + rest / (2 * BAND));
                job.crew().forEach(bands, 2L * rest * PANEL * BLOCK_ROWS, (lane, band) -> {
                    qr.reflect(panel, end + rest * band / bands, end + rest * (band + 1) / bands);
                });
            }
        }
        return qr.r;
    }

    /** Rows past the matrix's end are zero, and change nothing. */
    private void load(double[][] columns, int start) {
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < BLOCK_ROWS; i++) {
                block[i][j] = start + i < columns[j].length ? columns[j][start + i] : 0;
            }
        }
    }

    private void factorPanel(int first, int end) {
        for (int i = 0; i < BLOCK_ROWS; i++) {
            for (int k = first; k < end; k++) {
                tails[k][i] = block[i][k];
            }
        }
        for (int k = first; k < end; k++) {
            heads[k - first] = TallQr.reflect(r[k], tails, k, end, BLOCK_ROWS);
            for (int earlier = first; earlier < k; earlier++) {
                overlaps[k - first][earlier - first] = Vectors.dot(tails[k], tails[earlier]);
            }
            for (int i = 0; i < BLOCK_ROWS; i++) {
                tailsByRow[i][k - first] = tails[k][i];
            }
        }
    }

    /** Each reflector's shares allow for what the earlier ones will add to the block. */
    private void reflect(int first, int from, int to) {
        for (double[] share : shares) {
            Arrays.fill(share, from, to, 0);
        }
        for (int i = 0; i < BLOCK_ROWS; i += 4) {
            for (int k = 0; k < PANEL; k++) {
                Vectors.addFour(shares[k], tails[first + k], block, i, from, to);
            }
        }
        for (int k = 0; k < PANEL; k++) {
            double[] share = shares[k];
            double[] pivotRow = r[first + k];
            double head = heads[k];
            double factor = head == 0 ? 0 : 1 / (pivotRow[first + k] * head);
            Vectors.addAll(share, overlaps[k], shares, k, from, to);
            for (int j = from; j < to; j++) {
                share[j] = (share[j] + head * pivotRow[j]) * factor;
            }
            Vectors.add(pivotRow, head, share, from, to);
        }
        for (int i = 0; i < BLOCK_ROWS; i++) {
            Vectors.addAll(block[i], tailsByRow[i], shares, PANEL, from, to);
        }
    }
}
