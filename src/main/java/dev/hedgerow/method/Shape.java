package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/** How the outcome may depend on the amounts. */
@Api
public enum Shape {
    /** Each unit is worth as much as the last. */
    LINEAR,
    /** Any smooth curve, by Gaussian-process regression. */
    SMOOTH
}
