package dev.hedgerow.job;

import org.jspecify.annotations.Nullable;

/**
 * One step of a solve. Fields that do not apply are null, and numbers are finite.
 *
 * @param iteration the search iteration, the temperature step, or the replicates done
 * @param total where the iterations will end, if that is known
 * @param objective the value of the best decision so far
 * @param bound no decision has a better objective
 * @param current the LP's optimum at the costs where the annealing walk stands
 * @param status how the job ended, with {@link Phase#FINISHED}
 * @param auto on the first event of each attempt; the objective and the bound start afresh there
 */
@Api
public record Progress(
        Phase phase,
        @Nullable Integer iteration,
        @Nullable Integer total,
        @Nullable Double objective,
        @Nullable Double bound,
        @Nullable Double gap,
        @Nullable Double temperature,
        @Nullable Double current,
        @Nullable Status status,
        @Nullable Attempt auto) {

    /**
     * One of the solves that {@code auto} makes.
     *
     * @param attempt counts from 1
     * @param settings those that differ from the attempt before, between backticks; empty if there are none
     */
    public record Attempt(int attempt, String settings) {}

    /** Within an attempt. */
    public Progress(
            Phase phase,
            @Nullable Integer iteration,
            @Nullable Integer total,
            @Nullable Double objective,
            @Nullable Double bound,
            @Nullable Double gap,
            @Nullable Double temperature,
            @Nullable Double current,
            @Nullable Status status) {
        this(phase, iteration, total, objective, bound, gap, temperature, current, status, null);
    }

    /** An attempt begins. */
    public static Progress of(Attempt attempt) {
        return new Progress(Phase.ESTIMATING, null, null, null, null, null, null, null, null, attempt);
    }

    /** A phase begins. */
    public static Progress of(Phase phase) {
        return new Progress(phase, null, null, null, null, null, null, null, null);
    }

    /** So many of the replicates are done. */
    public static Progress resampling(int done, int total) {
        return new Progress(Phase.RESAMPLING, done, total, null, null, null, null, null, null);
    }

    /** A job ends. */
    public static Progress finished(
            Status status, @Nullable Double objective, @Nullable Double bound, @Nullable Double gap) {
        return new Progress(Phase.FINISHED, null, null, objective, bound, gap, null, null, status);
    }
}
