package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;

/**
 * Least-squares refits of many samples at once, where a sample only counts each row some number of times. A row's
 * products with itself are then the same in all, so they are worked out once and added to each sample that has the row.
 */
public final class SquaresBatch {
    /** With more, a row's products no longer stay in the cache. */
    public static final int MOST_PARAMETERS = 40;

    private static final int BLOCK_ROWS = 32;
    private static final int LEAST_SLAB_ROWS = 512;
    private static final int MOST_SLABS = 16;

    private final double[][] columns;
    private final int pairs;
    private final Job job;

    /** For each slab, a block's products and then each sample's sums. They are kept from one batch to the next. */
    private final double[][][] scratch;

    public SquaresBatch(Whitened z, double[] residuals, Job job) {
        this.columns = new double[z.parameters() + 1][];
        Arrays.setAll(columns, j -> j == 0 ? residuals : z.columns()[j - 1]);
        this.pairs = columns.length * (columns.length + 1) / 2;
        this.job = job;
        this.scratch = new double[slabs(residuals.length)][0][];
    }

    /** How many samples to take together, so that their counts fit in 16 MiB. */
    public static int size(long rows) {
        return (int) Math.max(1, Math.min(64, (16 << 20) / rows));
    }

    /** The doubles that a batch holds. */
    public static long doubles(long rows, long parameters) {
        long pairs = (parameters + 1) * (parameters + 2) / 2;
        return size(rows) * (rows / Double.BYTES) + slabs(rows) * pairs * (size(rows) + BLOCK_ROWS);
    }

    /** Threads take slabs of rows. The table alone decides how many, so the threads cannot change the sums. */
    private static int slabs(long rows) {
        return (int) Math.max(1, Math.min(MOST_SLABS, rows / LEAST_SLAB_ROWS));
    }

    /** @param counts for each sample, how often it has each row */
    public Refit[] refit(byte[][] counts) {
        long rows = columns[0].length;
        int slabs = scratch.length;
        job.crew().forEach(slabs, rows * pairs * counts.length, (lane, slab) -> {
            sum(counts, (int) (rows * slab / slabs), (int) (rows * (slab + 1) / slabs), cleared(slab, counts.length));
        });
        Refit[] refits = new Refit[counts.length];
        for (int sample = 0; sample < counts.length; sample++) {
            double[] total = scratch[0][BLOCK_ROWS + sample];
            for (int slab = 1; slab < slabs; slab++) {
                Vectors.add(total, 1, scratch[slab][BLOCK_ROWS + sample]);
            }
            refits[sample] = SquaresRefitter.solve(unpack(total), job);
        }
        return refits;
    }

    private double[][] cleared(int slab, int samples) {
        if (scratch[slab].length < BLOCK_ROWS + samples) {
            // Made together, the arrays all start at the same place in a cache line, so their vector loads align alike.
            scratch[slab] = new double[BLOCK_ROWS + samples][padded(pairs)];
        }
        for (int sample = 0; sample < samples; sample++) {
            Vectors.clear(scratch[slab][BLOCK_ROWS + sample], 0, pairs);
        }
        return scratch[slab];
    }

    private void sum(byte[][] counts, int from, int to, double[][] arrays) {
        double[] row = new double[columns.length];
        int[] places = new int[BLOCK_ROWS + 3];
        double[] factors = new double[places.length];
        for (int start = from; start < to; start += BLOCK_ROWS) {
            job.checkpoint();
            int height = Math.min(BLOCK_ROWS, to - start);
            for (int i = 0; i < height; i++) {
                multiply(start + i, row, arrays[i]);
            }
            for (int sample = 0; sample < counts.length; sample++) {
                int drawn = gather(counts[sample], start, height, places, factors);
                Vectors.addPicked(arrays[BLOCK_ROWS + sample], factors, arrays, places, drawn, pairs);
            }
        }
    }

    /** The next length at which an array, with its header of 16 bytes, fills whole cache lines of 64. */
    private static int padded(int length) {
        return length + Math.floorMod(6 - length, 8);
    }

    private void multiply(int place, double[] row, double[] products) {
        for (int j = 0; j < row.length; j++) {
            row[j] = columns[j][place];
        }
        for (int j = 0, pair = 0; j < row.length; j++) {
            for (int k = j; k < row.length; k++) {
                products[pair++] = row[j] * row[k];
            }
        }
    }

    /** Lists the rows that were drawn, without a branch that chance would decide, and pads the list with zeros. */
    private static int gather(byte[] counts, int start, int height, int[] places, double[] factors) {
        int drawn = 0;
        for (int i = 0; i < height; i++) {
            int count = counts[start + i];
            places[drawn] = i;
            factors[drawn] = count;
            drawn += -count >>> 31;
        }
        factors[drawn] = 0;
        factors[drawn + 1] = 0;
        factors[drawn + 2] = 0;
        return drawn;
    }

    private double[][] unpack(double[] packed) {
        double[][] gram = new double[columns.length][columns.length];
        for (int j = 0, pair = 0; j < gram.length; pair += gram.length - j, j++) {
            System.arraycopy(packed, pair, gram[j], j, gram.length - j);
        }
        return gram;
    }
}
