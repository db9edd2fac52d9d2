package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import java.util.Locale;

/**
 * The paper's LADPC: least absolute deviation by least squares with the weights 1/|residual|, again and again.
 *
 * <p>It can stall far from the optimum, so small steps are not taken for convergence. Each round's weighted residuals
 * are orthogonal to X and so, scaled into [-1, 1], give a lower bound on the loss by LP duality.
 */
final class Reweighting {
    static final int ROUNDS = 5_000;

    /** The loss is within this share of its bound at the end. */
    private static final double CONVERGED = 1e-6;

    /** No residual counts as smaller than this share of the mean one, which caps the weights. */
    private static final double FLOOR = 1e-7;

    private Reweighting() {}

    static Fit from(Fit earlier, int rounds, Job job) {
        Design design = earlier.design();
        Whitened z = design.whitened(job);
        Refitter squares = new SquaresRefitter(z, job);
        double[] coefficients = earlier.coefficients().clone();
        double[] residuals = earlier.residuals();
        Sample sample = Sample.whole(residuals);
        double loss = Vectors.sumOfSizes(residuals);
        double bound = 0;
        for (int round = 0; round < rounds && loss - bound > CONVERGED * loss; round++) {
            double mean = loss / residuals.length;
            for (int i = 0; i < residuals.length; i++) {
                sample.responses()[i] = residuals[i];
                sample.weights()[i] = 1 / Math.max(FLOOR, Math.abs(residuals[i]) / mean);
            }
            Refit refit = squares.refit(sample);
            if (refit.singular()) {
                break;
            }
            bound = Math.max(bound, dualBound(sample.weights(), z.residualsAfter(residuals, refit.shift())));
            Vectors.add(coefficients, 1, design.coefficientShift(refit.shift()));
            residuals = design.residualsBeyondRounding(coefficients);
            loss = Vectors.sumOfSizes(residuals);
        }
        if (loss - bound > CONVERGED * loss) {
            String excess = String.format(Locale.ROOT, "%.2g%%", 100 * (loss - bound) / loss);
            String problem = "Reweighted least squares did not converge: the sum of absolute residuals may be ";
            job.warn("not_converged", problem + excess + " above the least. Try ladSolver exact.");
        }
        return new Fit(design, coefficients, Vectors.dot(residuals, residuals));
    }

    private static double dualBound(double[] weights, double[] residuals) {
        double largest = Double.MIN_NORMAL;
        double sum = 0;
        for (int i = 0; i < residuals.length; i++) {
            double price = weights[i] * residuals[i];
            largest = Math.max(largest, Math.abs(price));
            sum += price * residuals[i];
        }
        return sum / largest;
    }
}
