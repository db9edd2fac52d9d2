package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.Triangular;
import java.util.Arrays;

/** Weighted least squares by the normal equations Z'WZ&theta; = Z'We. */
final class SquaresRefitter implements Refitter {
    /** A sample that keeps less than this share of the table's information in some direction is singular. */
    private static final double SINGULAR = 1e-11;

    private final Whitened z;
    private final Job job;
    private final double[] rowWeights;
    private final double[] rowTotals;

    SquaresRefitter(Whitened z, Job job) {
        this.z = z;
        this.job = job;
        this.rowWeights = new double[z.rows()];
        this.rowTotals = new double[z.rows()];
    }

    @Override
    public Refit refit(Sample sample) {
        Arrays.fill(rowWeights, 0);
        Arrays.fill(rowTotals, 0);
        int[] rows = sample.rows();
        double[] weights = sample.weights();
        double[] responses = sample.responses();
        for (int i = 0; i < rows.length; i++) {
            rowWeights[rows[i]] += weights[i];
            rowTotals[rows[i]] += weights[i] * responses[i];
        }
        double[][] factor = Columns.gram(z.columns(), z.rows(), rowWeights, job);
        Triangular.factor(factor, 0, job);
        for (int k = 0; k < factor.length; k++) {
            if (factor[k][k] * factor[k][k] < SINGULAR) {
                return new Refit(unseenDirection(factor, k), true);
            }
        }
        double[] products = Columns.transposedTimes(z.columns(), z.rows(), rowTotals);
        return new Refit(Triangular.solve(factor, Triangular.solveTransposed(factor, products)), false);
    }

    /** Column k, less the nearest thing to it that the columns before it make. */
    private static double[] unseenDirection(double[][] factor, int k) {
        double[] direction = Arrays.copyOf(Triangular.solve(factor, Triangular.above(factor, k)), factor.length);
        direction[k] = -1;
        return direction;
    }
}
