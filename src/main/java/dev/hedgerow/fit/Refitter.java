package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.method.Estimator;
import java.util.function.Supplier;

/** Fits one sample after another. It owns scratch space, so it serves one thread; no refit depends on an earlier one. */
public interface Refitter {
    Refit refit(Sample sample);

    /**
     * Makes refitters for samples of these residuals.
     *
     * @param spread the variance of a refit about the full fit, over the full fit's own; only the speed depends on it
     */
    static Supplier<Refitter> of(Estimator estimator, Whitened z, double[] residuals, double spread, Job job) {
        if (estimator == Estimator.LS) {
            return () -> new SquaresRefitter(z, job);
        }
        Band.Plan plan = Band.Plan.of(z, residuals, spread);
        return () -> new Band(z, plan, job);
    }
}
