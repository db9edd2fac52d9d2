package dev.hedgerow.method;

/** How the costs are fitted. */
public enum Estimator {
    /** Least squares. */
    LS,
    /** Least absolute deviation. */
    LAD
}
