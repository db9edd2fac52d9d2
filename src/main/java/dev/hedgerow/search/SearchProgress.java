package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.search.strategy.SearchBounds;
import org.jspecify.annotations.Nullable;

/**
 * Reports a search's bounds to the job's listener.
 *
 * @param showsBound false while the radius may still shrink, since the optimum could then pass the present bound
 */
record SearchProgress(Job job, boolean showsBound) {
    void iteration(SearchBounds bounds) {
        job.add(Job.Count.ITERATIONS, 1);
        report(bounds, Phase.SEARCHING, job.count(Job.Count.ITERATIONS), null, null, null);
    }

    void temperatureStep(SearchBounds bounds, int step, int total, double temperature, double current) {
        report(bounds, Phase.ANNEALING, step, total, temperature, Double.isFinite(current) ? current : null);
    }

    private void report(
            SearchBounds bounds,
            Phase phase,
            int step,
            @Nullable Integer total,
            @Nullable Double temperature,
            @Nullable Double current) {
        Double bound = showsBound ? bounds.reportedBound() : null;
        Double gap = showsBound ? bounds.reportedGap() : null;
        job.report(
                new Progress(phase, step, total, bounds.reportedObjective(), bound, gap, temperature, current, null));
    }
}
