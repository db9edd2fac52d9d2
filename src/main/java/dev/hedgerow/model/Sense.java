package dev.hedgerow.model;

import dev.hedgerow.job.Api;

/** Whether the objective is to be large or small. */
@Api
public enum Sense {
    MAXIMIZE,
    MINIMIZE;

    /** The factor that turns the objective into one to maximise. */
    public double sign() {
        return this == MAXIMIZE ? 1 : -1;
    }
}
