package dev.hedgerow.search;

import dev.hedgerow.job.Status;
import org.jspecify.annotations.Nullable;

/**
 * What a search found, in the planner's terms.
 *
 * @param plugIn the best decision at the region's centre
 * @param boundCosts estimated costs at which the LP's optimum is the bound
 */
public record Finding(
        Status status,
        @Nullable Decision best,
        @Nullable Decision plugIn,
        @Nullable Double bound,
        double @Nullable [] boundCosts,
        @Nullable Double gap) {

    /** A search that has nothing to show. */
    public static Finding none(Status status) {
        return new Finding(status, null, null, null, null, null);
    }
}
