package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/** Which costs of the region a decision is judged by. */
@Api
public enum Outlook {
    /** The worst: the objective is a guarantee. */
    PESSIMISTIC,
    /** The best: the objective is how good things could be. */
    OPTIMISTIC
}
