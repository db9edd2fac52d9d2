package dev.hedgerow.region;

import dev.hedgerow.fit.Design;
import dev.hedgerow.fit.Groups;
import dev.hedgerow.fit.Regression;
import dev.hedgerow.fit.Whitened;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Progress;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.List;

/** The least-squares jackknife that leaves out one group at a time. Without g, the fit moves by -(I - Z'Z)<sup>-1</sup>Z'e over g's rows. */
final class GroupJackknife {
    /** Below this leverage, a few terms of the inverse's power series are faster than a factorisation. */
    private static final double LIGHT = 0.05;

    private static final double PRECISION = 1e-8;

    /** Keeps the inverse finite where one group alone tells a control's effect, which moves no cost. */
    private static final double RIDGE = 1e-12;

    /** A pivot below this shows a direction that no other group tells. */
    private static final double ALONE = 1e-9;

    /** The table alone decides the slabs, so the threads cannot change the sums. */
    private static final int MOST_SLABS = 8;

    private static final int LEAST_SLAB_GROUPS = 1_024;

    private final Design design;
    private final Whitened z;
    private final double[] residuals;
    private final Job job;

    GroupJackknife(Design design, double[] residuals, Job job) {
        this.design = design;
        this.z = design.whitened(job);
        this.residuals = residuals;
        this.job = job;
    }

    Scatter over(Groups groups) {
        int count = groups.count();
        int size = z.parameters();
        job.report(Progress.resampling(0, count));
        double[][] shifts = new double[size][count];
        int slabs = Math.max(1, Math.min(MOST_SLABS, count / LEAST_SLAB_GROUPS));
        job.crew().forEach(slabs, 8L * z.rows() * size, (lane, slab) -> {
            for (int group = count * slab / slabs; group < count * (slab + 1) / slabs; group++) {
                job.checkpoint();
                double[] shift = without(groups.members(group));
                for (int j = 0; j < size; j++) {
                    shifts[j][group] = shift[j];
                }
            }
        });
        double[] mean = Arrays.stream(shifts).mapToDouble(Vectors::mean).toArray();
        double[][] squares = Columns.gram(shifts, Regression.ones(count), job);
        for (int j = 0; j < size; j++) {
            Vectors.add(squares[j], -count * mean[j], mean, j, size);
        }
        job.add(Job.Count.REPLICATES, count);
        job.report(Progress.resampling(count, count));
        return new Scatter(mean, squares);
    }

    private double[] without(int[] members) {
        double[][] columns = new double[z.parameters()][];
        Arrays.setAll(columns, j -> Vectors.pick(z.columns()[j], members));
        double[] lengths = Vectors.pick(z.rowLengths(), members);
        double leverage = Vectors.dot(lengths, lengths);
        double[] shift = Vectors.times(-1, Vectors.dots(columns, Vectors.pick(residuals, members)));
        if (leverage > LIGHT) {
            return solve(columns, shift);
        }
        double[] term = shift;
        for (double left = leverage; left > PRECISION; left *= leverage) {
            term = Vectors.dots(columns, Vectors.combine(columns, term, members.length));
            Vectors.add(shift, 1, term);
        }
        return shift;
    }

    private double[] solve(double[][] columns, double[] products) {
        double[][] factor = new double[columns.length][];
        for (int j = 0; j < factor.length; j++) {
            job.checkpoint();
            factor[j] = Vectors.times(-1, Vectors.dots(columns, columns[j]));
            factor[j][j] += 1 + RIDGE;
        }
        Triangular.factor(factor, 0, job);
        Regression data = design.data();
        for (int j = data.nuisance(); j < factor.length; j++) {
            if (factor[j][j] * factor[j][j] < ALONE && !data.labels().get(j).equals(Regression.FIXED)) {
                throw Jackknife.lone("group", List.of(data.labels().get(j)));
            }
        }
        return Triangular.solve(factor, Triangular.solveTransposed(factor, products));
    }
}
