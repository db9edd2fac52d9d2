package dev.hedgerow.cli;

import dev.hedgerow.solve.Result;

/** What the command tells the shell. */
final class ExitStatus {
    static final int DECIDED = 0;
    static final int FAILED = 1;
    static final int REJECTED = 2;
    static final int NO_DECISION_EXISTS = 3;
    static final int STOPPED = 4;

    private ExitStatus() {}

    static int of(Result result) {
        return switch (result.status()) {
            case OPTIMAL -> DECIDED;
            case FAILED -> FAILED;
            case REJECTED -> REJECTED;
            case INFEASIBLE, UNBOUNDED -> NO_DECISION_EXISTS;
            case BEST_FOUND, TIME_LIMIT, CANCELLED -> result.solution() == null ? STOPPED : DECIDED;
        };
    }

    /** The status of two jobs together: the lowest above 0. */
    static int combine(int first, int second) {
        return first == DECIDED || second == DECIDED ? Math.max(first, second) : Math.min(first, second);
    }
}
