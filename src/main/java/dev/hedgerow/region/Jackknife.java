package dev.hedgerow.region;

import dev.hedgerow.fit.Design;
import dev.hedgerow.fit.Whitened;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.Vectors;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The delete-one jackknife. */
final class Jackknife {
    /** A row whose leverage is this near to one is the only evidence for some cost. */
    private static final double ALONE = 1e-10;

    private Jackknife() {}

    /** Needs no refit: without row i, the least-squares fit moves by -z<sub>i</sub> e<sub>i</sub> / (1 - leverage). */
    static Scatter ofLeastSquares(Design design, double[] residuals, Job job) {
        int rows = residuals.length;
        job.report(Progress.resampling(0, rows));
        Whitened z = design.whitened(job);
        double[] moves = new double[rows];
        // The only row of a control's level is fitted exactly, and moves no cost.
        Set<Integer> alone = design.data().rare().stream()
                .filter(group -> group.length == 1)
                .map(group -> group[0])
                .collect(Collectors.toSet());

        for (int i = 0; i < rows; i++) {
            double slack = 1 - z.rowLengths()[i] * z.rowLengths()[i];
            if (slack < ALONE && !alone.contains(i)) {
                throw lone("row", design.namesAlong(z.row(i)));
            }
            moves[i] = slack < ALONE ? 0 : -residuals[i] / slack;
        }
        double[] mean = Vectors.times(1.0 / rows, Columns.transposedTimes(z.columns(), rows, moves));
        double[][] squares = Columns.gram(z.columns(), moves, job);
        for (int j = 0; j < mean.length; j++) {
            Vectors.add(squares[j], -rows * mean[j], mean, j, mean.length);
        }
        job.add(Job.Count.REPLICATES, rows);
        job.report(Progress.resampling(rows, rows));
        return new Scatter(mean, squares);
    }

    static Rejection lone(String unit, List<String> names) {
        return new Rejection(
                ErrorCode.COLLINEAR_OBSERVATIONS,
                "/observations",
                "A single " + unit + " tells the cost of " + Words.list(names)
                        + ", so the jackknife cannot leave it out. Use region f, add such rows, or list those costs in `known`.");
    }
}
