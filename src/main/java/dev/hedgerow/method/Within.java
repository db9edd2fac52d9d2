package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/** How near a decision must stay to the past ones. */
@Api
public enum Within {
    /** Wherever the model allows. */
    ANYWHERE,
    /** Each amount between its past extremes. */
    RANGE,
    /** A mixture of past decisions. */
    HULL
}
