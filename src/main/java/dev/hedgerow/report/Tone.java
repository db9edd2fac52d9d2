package dev.hedgerow.report;

/** Chooses the colour of a badge or a section. */
public enum Tone {
    NEUTRAL,
    GOOD,
    BUSY,
    CAUTION,
    BAD
}
