package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/** Which formulas draw the region. */
@Api
public enum Formulas {
    /** Those whose regions keep their confidence. */
    CALIBRATED,
    /** Those that the paper prints. */
    PUBLISHED
}
