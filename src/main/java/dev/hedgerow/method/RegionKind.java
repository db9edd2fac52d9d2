package dev.hedgerow.method;

/** How the spread of the fitted costs is measured. */
public enum RegionKind {
    /** By the formula for independent errors of one size. */
    F,
    /** By refits on resamples. */
    BOOTSTRAP,
    /** By refits that leave rows out. */
    JACKKNIFE
}
