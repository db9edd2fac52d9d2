package dev.hedgerow.region;

import dev.hedgerow.fit.Fit;
import dev.hedgerow.fit.Groups;
import dev.hedgerow.fit.Panel;
import dev.hedgerow.fit.Regression;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A fit's residuals, made ready to stand for the errors. */
final class Residuals {
    /** A lad residual below this share of the upper quartile lies on the fit; reweighting leaves no exact zeros. */
    private static final double ON_THE_FIT = 1e-6;

    private static final int FEWEST_TIES = 3;

    /** Fewer residuals than this say nothing of the density at their median. */
    private static final int FEWEST_FOR_DENSITY = 4;

    /** The normal quantile of the 95% interval for the median, whose length McKean and Schrader use. */
    private static final double WINDOW = 1.96;

    /** How many rows a lad fit passes through by construction. */
    private final int parameters;

    private final int freedom;

    /** Undoes the shrinking of residuals by their groups' levels; 1 without groups. */
    private final double widening;

    private final Method method;
    private final double[] byRow;

    Residuals(Fit fit, Method method, Job job) {
        Regression data = fit.data();
        Panel panel = data.panel();
        this.parameters = data.parameters() + (panel == null ? 0 : twins(panel.groups(), data.parameters()));
        this.freedom = data.degreesOfFreedom();
        this.widening = Math.sqrt((double) data.rows() / (data.rows() - data.absorbed()));
        this.method = method;
        this.byRow = fit.residuals();
        if (method.estimator() == Estimator.LAD && fit.residualSquares() > 0) {
            untie((panel == null ? data : panel.raw()).outcomes(), job);
        }
    }

    /** A fit through one row of a group of two passes through the other. This many such rows are to be expected. */
    private static int twins(Groups groups, int parameters) {
        long pairs = IntStream.range(0, groups.count())
                .filter(group -> groups.size(group) == 2)
                .count();
        return (int) Math.min(2 * pairs * parameters / groups.rows(), groups.rows() - parameters - 1L);
    }

    double[] byRow() {
        return byRow;
    }

    /** What the independent bootstrap draws from. */
    double[] pool() {
        if (method.formulas() == Formulas.PUBLISHED) {
            return widening == 1 ? byRow : Vectors.times(widening, byRow);
        }
        if (method.estimator() == Estimator.LAD) {
            double[] free = sortedFree();
            double median = (free[(free.length - 1) / 2] + free[free.length / 2]) / 2;
            return free.length == 1
                    ? new double[] {-free[0], free[0]}
                    : Arrays.stream(free).map(r -> widening * (r - median)).toArray();
        }
        double mean = StatUtils.mean(byRow);
        double inflation = Math.sqrt((double) byRow.length / freedom);
        return Arrays.stream(byRow).map(r -> inflation * (r - mean)).toArray();
    }

    /**
     * &tau; = 1 / (2 &middot; the errors' density at their median), from the two order statistics that bound a
     * distribution-free interval for the median (McKean and Schrader, 1984).
     */
    double tau() {
        double[] free = sortedFree();
        int count = free.length;
        if (count < FEWEST_FOR_DENSITY) {
            return widening * Math.sqrt(Math.PI / 2 * Vectors.dot(free, free) / count);
        }
        int low = (int) Math.max(0, Math.round((count - 1 - WINDOW * Math.sqrt(count)) / 2));
        int high = count - 1 - low;
        return widening * (free[high] - free[low]) * (count + 1) / (2.0 * (high - low));
    }

    /** The residuals in order, without the p nearest to zero, which a lad fit puts there by construction. */
    private double[] sortedFree() {
        double[] sorted = byRow.clone();
        Arrays.sort(sorted);
        int gap = 0;
        while (gap + parameters < sorted.length && sorted[gap + parameters] < -sorted[gap]) {
            gap++;
        }
        double[] free = Arrays.copyOf(sorted, sorted.length - parameters);
        System.arraycopy(sorted, gap + parameters, free, gap, free.length - gap);
        return free;
    }

    /**
     * Rounded outcomes put many rows exactly on a lad fit, and no resample would then move it. Calibrated formulas
     * spread each residual evenly over the rounding step.
     */
    private void untie(double[] outcomes, Job job) {
        double onTheFit = ON_THE_FIT * upperQuartileOfSizes();
        long tied = Arrays.stream(byRow)
                        .filter(residual -> Math.abs(residual) <= onTheFit)
                        .count()
                - parameters;
        double spare = byRow.length - parameters;
        // A few ties are harmless unless they fill much of the interval for the median, which spans 2 root(spare) rows.
        if (tied < Math.max(Math.min(FEWEST_TIES, spare / 2), Math.sqrt(spare) / 2)) {
            return;
        }
        job.warn(
                "ties",
                (tied + parameters) + " of the " + byRow.length
                        + " rows lie exactly on the lad fit, as happens with rounded outcomes, so the region may be too small."
                        + "  Outcomes with more digits would mend that.");
        if (method.formulas() == Formulas.CALIBRATED) {
            double step = Math.min(
                    smallestGap(outcomes),
                    Arrays.stream(byRow).map(Math::abs).max().orElseThrow());
            SplittableRandom random = new SplittableRandom(method.seed());
            for (int i = 0; i < byRow.length; i++) {
                byRow[i] += step * (random.nextDouble() - 0.5);
            }
        }
    }

    private double upperQuartileOfSizes() {
        double[] sizes = new double[Math.min(byRow.length, 1_024)];
        Arrays.setAll(sizes, k -> Math.abs(byRow[(int) ((long) k * byRow.length / sizes.length)]));
        Arrays.sort(sizes);
        return sizes[3 * sizes.length / 4];
    }

    private static double smallestGap(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double gap = Double.POSITIVE_INFINITY;
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] > sorted[i - 1]) {
                gap = Math.min(gap, sorted[i] - sorted[i - 1]);
            }
        }
        return gap;
    }
}
