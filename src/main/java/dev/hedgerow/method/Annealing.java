package dev.hedgerow.method;

import org.jspecify.annotations.Nullable;

/**
 * The annealing walk's settings. One that is null is worked out from the problem.
 *
 * @param threshold the paper's &beta;: with {@link Acceptance#THRESHOLD}, a worse trial is taken if its probability
 *     is above this
 * @param temperature where each walk starts, in the objective's units for a step of the region's radius
 * @param cooling the factor on the temperature at each temperature step
 * @param levels temperature steps in each walk
 * @param trials trials in each temperature step
 * @param restarts walks after the first
 * @param damping the paper's &alpha;: how fast the step size follows the walk
 * @param weight the paper's &omega;: the next step size over the size of recent moves
 */
public record Annealing(
        @Nullable Steps steps,
        @Nullable Acceptance acceptance,
        @Nullable Double threshold,
        @Nullable Double temperature,
        @Nullable Double cooling,
        @Nullable Integer levels,
        @Nullable Integer trials,
        @Nullable Integer restarts,
        @Nullable Double damping,
        @Nullable Double weight) {

    /** Leaves every setting to be worked out. */
    public static final Annealing AUTOMATIC = new Annealing(null, null, null, null, null, null, null, null, null, null);

    /** How a trial step is drawn. */
    public enum Steps {
        /** Each coordinate on its own (Parks). */
        DIAGONAL,
        /** Along the covariance of the path so far (Vanderbilt and Louie). */
        CHOLESKY
    }

    /** What a worse trial's probability is held against. */
    public enum Acceptance {
        /** A uniform draw. */
        METROPOLIS,
        /** A fixed threshold, as in the paper. */
        THRESHOLD
    }

    public Annealing {
        String path = "/method/annealing/";
        Settings.requireFraction(threshold, path + "threshold");
        Settings.requirePositive(temperature, path + "temperature");
        Settings.requireFraction(cooling, path + "cooling");
        Settings.requireCount(levels, 1, path + "levels");
        Settings.requireCount(trials, 1, path + "trials");
        Settings.requireCount(restarts, 0, path + "restarts");
        Settings.requireFraction(damping, path + "damping");
        Settings.requirePositive(weight, path + "weight");
        Settings.requireCompanion(
                threshold == null || acceptance == Acceptance.THRESHOLD, path + "threshold", "acceptance threshold");
    }
}
