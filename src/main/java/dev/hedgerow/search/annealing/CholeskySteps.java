package dev.hedgerow.search.annealing;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.search.problem.Tolerances;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * Vanderbilt and Louie's step Qu, with u uniform on &plusmn;&radic;3. After each temperature step, QQ' is drawn towards
 * a multiple of the covariance of the points that the walk moved to.
 */
final class CholeskySteps implements StepRule {
    private final double damping;
    private final double weight;
    private final Job job;
    /** QQ'. This and the scatter are kept in their upper triangles. */
    private final double[][] covariance;
    /** Q', by rows. */
    private final double[][] factor;

    private final double[][] scatter;
    private final double[] mean;
    private int points;

    /** The first steps are those of a diagonal rule of this size. */
    CholeskySteps(int dimension, double size, double damping, double weight, Job job) {
        this.damping = damping;
        this.weight = weight;
        this.job = job;
        this.covariance = new double[dimension][dimension];
        this.factor = new double[dimension][dimension];
        this.scatter = new double[dimension][dimension];
        this.mean = new double[dimension];
        for (int k = 0; k < dimension; k++) {
            covariance[k][k] = size * size / 3;
            factor[k][k] = Math.sqrt(covariance[k][k]);
        }
    }

    @Override
    public double[] draw(DoubleSupplier uniform) {
        double[] u = new double[mean.length];
        Arrays.setAll(u, k -> Math.sqrt(3) * (2 * uniform.getAsDouble() - 1));
        return Vectors.combine(factor, u, u.length);
    }

    @Override
    public void moved(double[] from, double[] to) {
        if (points == 0) {
            visit(from);
        }
        visit(to);
    }

    /** Welford's update. */
    private void visit(double[] z) {
        double[] offset = z.clone();
        Vectors.add(offset, -1, mean);
        points++;
        Vectors.add(mean, 1.0 / points, offset);
        for (int k = 0; k < offset.length; k++) {
            Vectors.add(scatter[k], offset[k] * (points - 1) / points, offset, k, offset.length);
        }
    }

    @Override
    public void cooled() {
        double largest = 0;
        for (int k = 0; k < mean.length; k++) {
            largest = Math.max(largest, scatter[k][k]);
        }
        double share = largest == 0 ? 0 : damping * Math.min(weight / points, WIDEST * WIDEST / largest);
        for (int k = 0; k < mean.length; k++) {
            for (int j = k; j < mean.length; j++) {
                covariance[k][j] = (1 - damping) * covariance[k][j] + share * scatter[k][j];
            }
            System.arraycopy(covariance[k], 0, factor[k], 0, mean.length);
            Arrays.fill(scatter[k], 0);
        }
        Triangular.factor(factor, Tolerances.SINGULAR_PIVOT, job);
        Arrays.fill(mean, 0);
        points = 0;
    }
}
