package dev.hedgerow.search;

import dev.hedgerow.job.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search found, in the planner's terms.
 *
 * @param plugIn the best decision at the region's centre
 * @param boundCosts estimated costs at which the LP's optimum is the bound
 * @param prices what a unit more of each constraint's limit adds to the objective, at those costs
 * @param limitPoints for each uncertain limit, the point of its unit ball that the bound takes; empty if there is no LP proof
 */
public record Finding(
        Status status,
        @Nullable Decision best,
        @Nullable Decision plugIn,
        @Nullable Double bound,
        double @Nullable [] boundCosts,
        @Nullable Double gap,
        double @Nullable [] prices,
        List<double[]> limitPoints) {

    /** A search that has nothing to show. */
    public static Finding none(Status status) {
        return new Finding(status, null, null, null, null, null, null, List.of());
    }

    public Finding withBest(Decision other) {
        return new Finding(
                status,
                other,
                plugIn,
                gap != null && gap == 0 ? (Double) other.objective() : bound,
                boundCosts,
                gap,
                prices,
                limitPoints);
    }
}
