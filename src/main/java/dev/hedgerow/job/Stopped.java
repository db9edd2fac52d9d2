package dev.hedgerow.job;

/** Unwinds a solve that was cancelled or ran out of time. */
@Api
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    Stopped(Status status) {
        super(status.name(), null, false, false);
        this.status = status;
    }

    /** {@link Status#CANCELLED} or {@link Status#TIME_LIMIT}. */
    public Status status() {
        return status;
    }
}
