package dev.hedgerow.search;

import dev.hedgerow.job.Status;

/** Ends a search that has shown the job to be infeasible or unbounded. */
final class NoOptimum extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    private NoOptimum(Status status) {
        super(status.name(), null, false, false);
        this.status = status;
    }

    static NoOptimum infeasible() {
        return new NoOptimum(Status.INFEASIBLE);
    }

    static NoOptimum unbounded() {
        return new NoOptimum(Status.UNBOUNDED);
    }

    Status status() {
        return status;
    }
}
