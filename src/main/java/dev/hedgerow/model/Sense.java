package dev.hedgerow.model;

/** Whether the objective is to be large or small. */
public enum Sense {
    MAXIMIZE,
    MINIMIZE;

    /** The factor that turns the objective into one to maximise. */
    public double sign() {
        return this == MAXIMIZE ? 1 : -1;
    }
}
