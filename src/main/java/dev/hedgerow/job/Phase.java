package dev.hedgerow.job;

/** What a job is doing. */
@Api
public enum Phase {
    STARTED,
    ESTIMATING,
    RESAMPLING,
    SEARCHING,
    ANNEALING,
    FINISHED
}
