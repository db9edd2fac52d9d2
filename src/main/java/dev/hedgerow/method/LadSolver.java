package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/** How least absolute deviation is solved. */
@Api
public enum LadSolver {
    /** As a linear program. */
    EXACT,
    /** By iteratively reweighted least squares. */
    IRLS
}
