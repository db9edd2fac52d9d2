package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/** How the costs are fitted. */
@Api
public enum Estimator {
    /** Least squares. */
    LS,
    /** Least absolute deviation. */
    LAD
}
