package dev.hedgerow.search.problem;

import dev.hedgerow.job.Status;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a search found, in the planner's terms.
 *
 * @param plugIn the best decision at the region's centre
 * @param boundCosts estimated costs at which the LP's optimum is the bound
 * @param prices what a unit more of each row's limit, and then of each uncertain limit, adds to the objective
 * @param limitPoints for each uncertain limit, the point of its unit ball that the bound takes; empty if there is no LP proof
 * @param directions how many the radius covers, if it was tightened
 */
public record SearchResult(
        Status status,
        @Nullable Decision best,
        @Nullable Decision plugIn,
        @Nullable Double bound,
        double @Nullable [] boundCosts,
        @Nullable Double gap,
        double @Nullable [] prices,
        List<double[]> limitPoints,
        @Nullable Integer directions,
        Certificate certificate) {
    /** A result with no decision and no certificate. */
    public static SearchResult none(Status status) {
        return without(status, new Certificate.None());
    }

    public static SearchResult without(Status status, Certificate certificate) {
        return new SearchResult(status, null, null, null, null, null, null, List.of(), null, certificate);
    }

    /** With another decision of about the same worth. */
    public SearchResult withBest(Decision other) {
        Double level = gap != null && gap == 0 ? (Double) other.objective() : bound;
        return new SearchResult(
                status, other, plugIn, level, boundCosts, gap, prices, limitPoints, directions, certificate);
    }

    public SearchResult withPlugIn(@Nullable Decision other) {
        return new SearchResult(
                status, best, other, bound, boundCosts, gap, prices, limitPoints, directions, certificate);
    }

    /** A decision with no proof that it is the best. A stopped job keeps its status. */
    public SearchResult unproved(@Nullable Decision other, @Nullable Double weakerBound, @Nullable Double widerGap) {
        Status ending = status == Status.TIME_LIMIT || status == Status.CANCELLED ? status : Status.BEST_FOUND;
        Certificate none = new Certificate.None();
        return new SearchResult(ending, other, plugIn, weakerBound, null, widerGap, null, List.of(), directions, none);
    }

    /** The same finding, with each decision's amounts converted. */
    public SearchResult converting(UnaryOperator<double[]> amounts) {
        UnaryOperator<Decision> converted =
                each -> new Decision(amounts.apply(each.x()), each.objective(), each.expected(), each.costs());
        Decision newBest = best == null ? null : converted.apply(best);
        Decision newPlugIn = plugIn == null ? null : converted.apply(plugIn);
        return new SearchResult(
                status, newBest, newPlugIn, bound, boundCosts, gap, prices, limitPoints, directions, certificate);
    }

    public SearchResult covering(int count) {
        return new SearchResult(status, best, plugIn, bound, boundCosts, gap, prices, limitPoints, count, certificate);
    }

    public SearchResult ending(Status other) {
        return new SearchResult(
                other, best, plugIn, bound, boundCosts, gap, prices, limitPoints, directions, certificate);
    }
}
