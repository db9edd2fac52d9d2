package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;

/**
 * Weights for the group means of a lad fit. A plain mean would pass an outlier on to every row of its group. A median
 * would put one row of each group exactly on the fit, where it holds the costs still and hides the errors' density. So
 * ordinary rows count in full, and far ones by the inverse square of their distance.
 */
final class OutlierWeights {
    /** A row counts in full up to this many median residuals from its group's level: two deviations of normal errors. */
    private static final double ORDINARY = 3;

    private static final int MOST_STEPS = 100;
    private static final int REWEIGHTINGS = 2;
    private static final int SLAB_GROUPS = 4_096;

    /** The first fit is near enough once a step moves the fitted values by this share of an ordinary residual. */
    private static final double SETTLED = 0.005;

    private static final double ROUNDING = 1e-14;

    private OutlierWeights() {}

    /** Huber's steps lead from least squares to a fit that outliers do not tilt, and its residuals give the weights. */
    static double[] of(Design design, GroupLevels levels, Job job) {
        Fit squares = design.leastSquares();
        double[] coefficients = squares.coefficients().clone();
        double[] residuals = squares.residuals();
        double[] work = new double[residuals.length];
        double limit;
        for (int step = 1; ; step++) {
            job.checkpoint();
            subtractMedians(residuals, levels, job);
            limit = ORDINARY * Band.typical(residuals);
            for (int i = 0; i < work.length; i++) {
                work[i] = residuals[i] > limit ? limit : residuals[i] < -limit ? -limit : residuals[i];
            }
            double[] shift = design.coordinates(levels.remove(work));
            if (step == MOST_STEPS || Vectors.norm(shift) <= SETTLED * limit * Math.sqrt(work.length)) {
                break;
            }
            Vectors.add(coefficients, 1, design.coefficientShift(shift));
            residuals = design.residualsBeyondRounding(coefficients);
        }
        for (int round = 0; round < REWEIGHTINGS; round++) {
            new GroupLevels(levels.groups(), levels.rho(), weigh(residuals, limit, work)).remove(residuals);
        }
        return weigh(residuals, limit, work);
    }

    private static double[] weigh(double[] residuals, double limit, double[] weights) {
        for (int i = 0; i < weights.length; i++) {
            double share = limit == 0 || Math.abs(residuals[i]) <= limit ? 1 : limit / residuals[i];
            weights[i] = share * share;
        }
        return weights;
    }

    private static void subtractMedians(double[] residuals, GroupLevels levels, Job job) {
        int count = levels.groups().count();
        int slabs = (count + SLAB_GROUPS - 1) / SLAB_GROUPS;
        job.crew().forEach(slabs, 30L * residuals.length, (lane, slab) -> {
            int first = slab * SLAB_GROUPS;
            subtractMedians(residuals, levels, first, Math.min(count, first + SLAB_GROUPS));
        });
    }

    private static void subtractMedians(double[] residuals, GroupLevels levels, int from, int to) {
        for (int group = from; group < to; group++) {
            int[] rows = levels.groups().members(group);
            double[] sorted = new double[rows.length];
            for (int k = 0; k < rows.length; k++) {
                sorted[k] = residuals[rows[k]] / levels.unit(rows[k]);
            }
            Arrays.sort(sorted);
            double median = (sorted[(rows.length - 1) / 2] + sorted[rows.length / 2]) / 2;
            for (int row : rows) {
                double left = residuals[row] - median * levels.unit(row);
                residuals[row] = Math.abs(left) <= ROUNDING * Math.abs(residuals[row]) ? 0 : left;
            }
        }
    }
}
