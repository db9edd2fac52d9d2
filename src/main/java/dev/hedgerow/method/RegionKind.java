package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/** How the spread of the fitted costs is measured. */
@Api
public enum RegionKind {
    /** By the formula for independent errors of one size. */
    F,
    /** By refits on resamples. */
    BOOTSTRAP,
    /** By refits that leave rows out. */
    JACKKNIFE
}
