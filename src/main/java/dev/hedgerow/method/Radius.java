package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/** How many of the region's directions the radius insures. */
@Api
public enum Radius {
    /** All of them. */
    FULL,
    /** Only those that the decision can feel. Its level is simulated, and not proved. */
    TIGHT
}
