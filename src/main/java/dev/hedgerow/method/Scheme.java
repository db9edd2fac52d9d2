package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/** What the bootstrap draws. */
@Api
public enum Scheme {
    /** Decisions and residuals, each on their own. */
    INDEPENDENT,
    /** Whole rows, so that each decision keeps the size of its error. */
    PAIRS
}
