package dev.hedgerow.method;

import dev.hedgerow.job.Api;
import org.jspecify.annotations.Nullable;

/**
 * The annealing walk's settings. One that is null is worked out from the problem.
 */
@Api
public record Annealing(
        @Setting(
                label = "Steps",
                help = "How a trial step is drawn.",
                choices = {"Diagonal", "Cholesky"})
        @Nullable
        Steps steps,

        @Setting(
                label = "Acceptance",
                help = "What a worse trial is held against.",
                choices = {"Metropolis", "Threshold"})
        @Nullable
        Acceptance acceptance,

        @Setting(
                label = "Threshold",
                help = "The probability above which a worse trial is taken.",
                with = "acceptance=threshold")
        @Nullable
        Double threshold,

        @Setting(label = "Temperature", help = "Where each walk starts.") @Nullable
        Double temperature,

        @Setting(label = "Cooling", help = "The factor on the temperature at each step.") @Nullable
        Double cooling,

        @Setting(label = "Levels", help = "Temperature steps in each walk.") @Nullable
        Integer levels,

        @Setting(label = "Trials", help = "Trials in each temperature step.") @Nullable
        Integer trials,

        @Setting(label = "Restarts", help = "Walks after the first.") @Nullable
        Integer restarts,

        @Setting(label = "Damping", help = "How fast the step size follows the walk.") @Nullable
        Double damping,

        @Setting(label = "Weight", help = "The next step size over that of recent moves.") @Nullable
        Double weight) {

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
