package dev.hedgerow.lp;

import org.jspecify.annotations.Nullable;

/**
 * How an integer program's solve ended.
 *
 * @param point the best feasible point that was found, with whole numbers in the integer variables
 * @param bound no point is worth more; minus infinity if there is no point, and plus infinity if nothing is proved
 * @param tolerance how far the solver's tolerances may have moved the bound
 */
public record MipOutcome(double @Nullable [] point, double bound, double tolerance) {
    public static final MipOutcome INFEASIBLE = new MipOutcome(null, Double.NEGATIVE_INFINITY, 0);
    static final MipOutcome UNKNOWN = new MipOutcome(null, Double.POSITIVE_INFINITY, 0);

    public boolean isInfeasible() {
        return bound == Double.NEGATIVE_INFINITY;
    }
}
