package dev.hedgerow.method;

/** What the bootstrap draws. */
public enum Scheme {
    /** Decisions and residuals, each on their own. */
    INDEPENDENT,
    /** Whole rows, so that each decision keeps the size of its error. */
    PAIRS
}
