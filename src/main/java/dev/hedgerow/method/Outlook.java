package dev.hedgerow.method;

/** Which costs of the region a decision is judged by. */
public enum Outlook {
    /** The worst: the objective is a guarantee. */
    PESSIMISTIC,
    /** The best: the objective is how good things could be. */
    OPTIMISTIC
}
