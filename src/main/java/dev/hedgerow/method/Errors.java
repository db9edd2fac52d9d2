package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/** How a row's error depends on the row before. */
@Api
public enum Errors {
    /** Not at all. */
    INDEPENDENT,
    /** It keeps a share of that row's, so the rows must be in time order. */
    AR1
}
