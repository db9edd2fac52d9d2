package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Exact least absolute deviation from a nearby fit, after Portnoy and Koenker (1997). Only the rows in a band about
 * that fit go to the simplex; the others are taken to keep their sign. Any that did not keep it are added and the
 * simplex goes on, so the band's width decides the time and never the answer.
 */
final class Band implements Refitter {
    /** The band's half-width, in standard errors of a fitted value. */
    private static final double WIDTH = 2.5;

    /** Responses are nudged by up to this share of their size, so that ties cannot stall the simplex. */
    private static final double NUDGE = 1e-10;

    /** Quantiles are read from this many rows, since they need not be exact. */
    private static final int PROBES = 1_024;

    private final Whitened z;
    private final Plan plan;
    private final DeviationSimplex simplex;
    /** Each item's weight with the sign of its response; zero once the simplex has it. */
    private final double[] outside;

    private final double[] byRow;

    /**
     * What the samples of one table share.
     *
     * @param rows how many rows the band should hold
     * @param reach the residual, over its row's length, up to which a row is in the band
     * @param scale the size of a typical residual
     */
    record Plan(long rows, double reach, double scale) {
        /** A refit moves a fitted value by &tau;&radic;(spread p/&nu;), and the residuals' density is 1/(2&tau;). */
        static Plan of(Whitened z, double[] residuals, double spread) {
            long rows = (long) (WIDTH * Math.sqrt(spread * z.parameters() * z.rows())) + 4L * z.parameters();
            double typical = typical(residuals);
            // Residuals that are all zero need a nudge most of all, and any size will do.
            return new Plan(rows, reachOf(rows, residuals, i -> z.rowLengths()[i]), typical > 0 ? typical : 1);
        }
    }

    Band(Whitened z, Plan plan, Job job) {
        this.z = z;
        this.plan = plan;
        this.simplex = new DeviationSimplex(z, job);
        this.outside = new double[z.rows()];
        this.byRow = new double[z.rows()];
    }

    /** The median size of the residuals that are not zero, or zero if all are. */
    static double typical(double[] residuals) {
        double[] sizes = new double[Math.min(PROBES, residuals.length)];
        int stride = Math.max(1, residuals.length / PROBES);
        int count = 0;
        for (int i = 0; i < residuals.length && count < sizes.length; i += residuals[i] == 0 ? 1 : stride) {
            if (residuals[i] != 0) {
                sizes[count++] = Math.abs(residuals[i]);
            }
        }
        Arrays.sort(sizes, 0, count);
        return sizes[count / 2];
    }

    @Override
    public Refit refit(Sample sample) {
        start(sample);
        long wanted = plan.rows();
        admitWithin(plan.reach(), sample);
        while (true) {
            if (simplex.optimise()) {
                if (!admitCrossed(sample)) {
                    return new Refit(simplex.through(sample.responses()), false);
                }
            } else if (wanted >= sample.size()) {
                return new Refit(simplex.direction().clone(), true);
            } else {
                wanted *= 2;
                admitWithin(reachOf(wanted, sample.responses(), i -> z.rowLengths()[sample.rows()[i]]), sample);
            }
        }
    }

    /** Where the last refit got to, even if it was singular. */
    double[] reached() {
        return simplex.shift().clone();
    }

    /** The shift that passes through the last refit's basic rows when they have these responses. */
    double[] through(double[] responses) {
        return simplex.through(responses);
    }

    private void start(Sample sample) {
        int[] rows = sample.rows();
        double[] weights = sample.weights();
        double[] responses = sample.responses();
        Vectors.clear(byRow, 0, byRow.length);
        for (int i = 0; i < rows.length; i++) {
            outside[i] = Math.copySign(weights[i], responses[i]);
            byRow[rows[i]] += outside[i];
        }
        simplex.reset(Columns.transposedTimes(z.columns(), z.rows(), byRow));
    }

    private void admitWithin(double reach, Sample sample) {
        int[] rows = sample.rows();
        double[] responses = sample.responses();
        double[] lengths = z.rowLengths();
        for (int i = 0; i < rows.length; i++) {
            if (Math.abs(responses[i]) <= reach * lengths[rows[i]] && outside[i] != 0) {
                admit(i, sample);
            }
        }
    }

    private boolean admitCrossed(Sample sample) {
        int[] rows = sample.rows();
        double[] responses = sample.responses();
        Columns.times(z.columns(), z.rows(), simplex.shift(), byRow);
        boolean any = false;
        for (int i = 0; i < rows.length; i++) {
            if (outside[i] * (responses[i] - byRow[rows[i]]) < 0) {
                admit(i, sample);
                any = true;
            }
        }
        return any;
    }

    private void admit(int item, Sample sample) {
        double response = sample.responses()[item];
        double nudge = NUDGE * (plan.scale() + Math.abs(response)) * new SplittableRandom(item).nextDouble(-1, 1);
        simplex.add(item, sample.rows()[item], response + nudge, outside[item]);
        outside[item] = 0;
    }

    /** The reach that holds about this many rows. */
    private static double reachOf(long rows, double[] residuals, IntToDoubleFunction length) {
        if (rows >= residuals.length) {
            return Double.POSITIVE_INFINITY;
        }
        double[] reaches = new double[Math.min(PROBES, residuals.length)];
        for (int probe = 0; probe < reaches.length; probe++) {
            int i = (int) ((long) probe * residuals.length / reaches.length);
            reaches[probe] = Math.abs(residuals[i]) / Math.max(Double.MIN_NORMAL, length.applyAsDouble(i));
        }
        Arrays.sort(reaches);
        return reaches[(int) (rows * reaches.length / residuals.length)];
    }
}
