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
 * @param directions how many the radius insures, if it was tightened
 */
public record Finding(
        Status status,
        @Nullable Decision best,
        @Nullable Decision plugIn,
        @Nullable Double bound,
        double @Nullable [] boundCosts,
        @Nullable Double gap,
        double @Nullable [] prices,
        List<double[]> limitPoints,
        @Nullable Integer directions) {

    /** A search that has nothing to show. */
    public static Finding none(Status status) {
        return new Finding(status, null, null, null, null, null, null, List.of(), null);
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
                limitPoints,
                directions);
    }

    Finding insuring(int count) {
        return new Finding(status, best, plugIn, bound, boundCosts, gap, prices, limitPoints, count);
    }

    Finding ending(Status other) {
        return new Finding(other, best, plugIn, bound, boundCosts, gap, prices, limitPoints, directions);
    }
}
