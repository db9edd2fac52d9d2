package dev.hedgerow.method;

/** How the decision is looked for. */
public enum SearchKind {
    /** The paper's minimax solution algorithm. */
    MSA,
    /** Simulated annealing over the region's costs, and then the steps of {@link #MSA}. */
    ANNEALING
}
