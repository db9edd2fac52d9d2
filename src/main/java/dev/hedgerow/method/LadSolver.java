package dev.hedgerow.method;

/** How least absolute deviation is solved. */
public enum LadSolver {
    /** As a linear program. */
    EXACT,
    /** By iteratively reweighted least squares. */
    IRLS
}
