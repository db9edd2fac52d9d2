package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/** How the decision is looked for. */
@Api
public enum SearchKind {
    /** The paper's minimax solution algorithm. */
    MSA,
    /** Simulated annealing over the region's costs, and then the steps of {@link #MSA}. */
    ANNEALING
}
