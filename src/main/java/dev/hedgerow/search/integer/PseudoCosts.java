package dev.hedgerow.search.integer;

import dev.hedgerow.search.problem.Tolerances;

/** Chooses the integer to branch on, by how far earlier branches on each lowered the bound for each unit that they moved it. */
final class PseudoCosts {
    /** A side's expected loss counts as at least this share of the mean, so that the other side still decides. */
    private static final double LEAST_LOSS = 1e-3;

    private final int[] integers;

    /** Two entries for each column, downward and then upward. */
    private final double[] losses;

    private final int[] counts;
    private double totalLoss;
    private long total;

    PseudoCosts(int[] integers, int columns) {
        this.integers = integers;
        this.losses = new double[2 * columns];
        this.counts = new int[2 * columns];
    }

    /** @param move how far the branch moved the variable; negative if downward */
    void record(int column, double move, double loss) {
        int side = 2 * column + (move > 0 ? 1 : 0);
        double rate = Math.max(0, loss) / Math.max(Tolerances.NEARLY_WHOLE, Math.abs(move));
        losses[side] += rate;
        counts[side]++;
        totalLoss += rate;
        total++;
    }

    /** The fractional integer with the greatest product of its two sides' expected losses; -1 if all are whole. */
    int choose(double[] x) {
        double mean = totalLoss > 0 ? totalLoss / total : 1;
        int chosen = -1;
        double most = -1;
        for (int j : integers) {
            double down = x[j] - Math.floor(x[j]);
            if (Math.min(down, 1 - down) > Tolerances.INTEGRALITY) {
                double score = expected(2 * j, down, mean) * expected(2 * j + 1, 1 - down, mean);
                if (score > most) {
                    chosen = j;
                    most = score;
                }
            }
        }
        return chosen;
    }

    private double expected(int side, double distance, double mean) {
        return Math.max(LEAST_LOSS, distance * (counts[side] == 0 ? 1 : losses[side] / counts[side] / mean));
    }
}
