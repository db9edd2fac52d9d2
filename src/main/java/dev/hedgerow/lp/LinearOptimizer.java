package dev.hedgerow.lp;

import org.jspecify.annotations.Nullable;

/** Maximises changing costs over one set of feasible points. */
public interface LinearOptimizer {
    /** Solves at these costs, one for each variable. */
    Answer maximize(double[] costs);

    /** A direction in which feasible points go on for ever and these costs gain, if there is one. */
    Answer.@Nullable Ray risingRay(double[] costs);
}
