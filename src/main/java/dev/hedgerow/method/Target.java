package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/** What the objective stands for. */
@Api
public enum Target {
    /** The decisions' part of the mean outcome. */
    CONTRIBUTION,
    /** The mean outcome, with its fixed part. */
    TOTAL,
    /** One period's outcome, noise included. */
    NEXT
}
