package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Gram;
import dev.hedgerow.linalg.Triangular;
import java.util.Arrays;

/** Weighted least squares by the normal equations Z'WZ&theta; = Z'We. */
final class SquaresRefitter implements Refitter {
    /** A sample that keeps less than this share of the table's information in some direction is singular. */
    private static final double SINGULAR = 1e-11;

    private final Job job;
    private final double[] scales;
    private final double[] means;
    private final Gram squares;
    /** Each row's mean response, and then Z. */
    private final double[][] columns;

    SquaresRefitter(Whitened z, Job job) {
        this.job = job;
        this.scales = new double[z.rows()];
        this.means = new double[z.rows()];
        this.squares = new Gram(z.rows(), z.parameters() + 1);
        this.columns = new double[z.parameters() + 1][];
        Arrays.setAll(columns, j -> j == 0 ? means : z.columns()[j - 1]);
    }

    @Override
    public Refit refit(Sample sample) {
        sumByRow(sample);
        return solve(squares.of(columns, scales, job), job);
    }

    /** From the upper triangle of the weighted products of the response and Z. */
    static Refit solve(double[][] gram, Job job) {
        Arrays.setAll(gram, j -> Arrays.copyOfRange(gram[j], 1, gram.length));
        double[] products = gram[0];
        double[][] factor = Arrays.copyOfRange(gram, 1, gram.length);
        Triangular.factor(factor, 0, job);
        for (int k = 0; k < factor.length; k++) {
            if (factor[k][k] * factor[k][k] < SINGULAR) {
                return new Refit(unseenDirection(factor, k), true);
            }
        }

        return new Refit(Triangular.solve(factor, Triangular.solveTransposed(factor, products)), false);
    }

    /** A row that is drawn several times counts once, with its mean response and the root of its weight as a scale. */
    private void sumByRow(Sample sample) {
        Arrays.fill(scales, 0);
        Arrays.fill(means, 0);
        int[] rows = sample.rows();
        double[] weights = sample.weights();
        double[] responses = sample.responses();
        for (int i = 0; i < rows.length; i++) {
            scales[rows[i]] += weights[i];
            means[rows[i]] += weights[i] * responses[i];
        }
        takeMeansAndRoots(means, scales);
    }

    /** Two plain loops, which the compiler turns into vector instructions. */
    private static void takeMeansAndRoots(double[] totals, double[] weights) {
        for (int i = 0; i < weights.length; i++) {
            totals[i] /= weights[i] + Double.MIN_NORMAL;
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.sqrt(weights[i]);
        }
    }

    /** Column k, less the nearest thing to it that the columns before it make. */
    private static double[] unseenDirection(double[][] factor, int k) {
        double[] direction = Arrays.copyOf(Triangular.solve(factor, Triangular.above(factor, k)), factor.length);
        direction[k] = -1;
        return direction;
    }
}
