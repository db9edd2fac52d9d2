package dev.hedgerow.method;

/** Which formulas draw the region. */
public enum Formulas {
    /** Those whose regions keep their confidence. */
    CALIBRATED,
    /** Those that the paper prints. */
    PUBLISHED
}
