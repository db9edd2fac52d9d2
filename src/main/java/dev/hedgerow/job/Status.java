package dev.hedgerow.job;

/** How a job ended. */
@Api
public enum Status {
    /** The decision is proved best, to within the gap limit. */
    OPTIMAL,
    /** The search ended with a decision but no proof. */
    BEST_FOUND,
    /** Time ran out; the result has the best decision so far, if there was one. */
    TIME_LIMIT,
    /** The job was cancelled; the result has the best decision so far, if there was one. */
    CANCELLED,
    /** No decision meets the constraints. */
    INFEASIBLE,
    /** The objective has no limit. */
    UNBOUNDED,
    /** The request is wrong. */
    REJECTED,
    /** The fault is ours. */
    FAILED
}
