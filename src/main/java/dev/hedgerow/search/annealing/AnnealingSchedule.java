package dev.hedgerow.search.annealing;

import static java.util.Objects.requireNonNullElse;

import dev.hedgerow.job.Job;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.region.Norm;
import org.jspecify.annotations.Nullable;

/** The annealing settings with none left open; {@link Annealing} says what each means. */
record AnnealingSchedule(
        Annealing.Steps steps,
        @Nullable Double threshold,
        double temperature,
        double cooling,
        int levels,
        int trials,
        int restarts,
        double damping,
        double weight) {
    private static final int LEVELS = 10;
    private static final int LEAST_TRIALS = 4;
    private static final int MOST_TRIALS = 10;

    /** The last temperature over the first. */
    private static final double COLDEST = 0.02;

    private static final double THRESHOLD = 0.5;
    private static final double DIAGONAL_DAMPING = 0.1;
    /** The mean size of a draw is half of D, so a weight just above 2 lets steps grow while all succeed. */
    private static final double DIAGONAL_WEIGHT = 2.1;

    private static final double CHOLESKY_DAMPING = 0.5;
    /** A free path of m steps has about m / 6 of a step's covariance, so this over m lets steps grow too. */
    private static final double CHOLESKY_GROWTH = 9;

    /** Fills in what was not asked for. The slope is how fast the value typically changes over the ball. */
    static AnnealingSchedule of(Annealing asked, Landscape landscape, double slope) {
        Annealing.Steps steps = requireNonNullElse(asked.steps(), Annealing.Steps.DIAGONAL);
        boolean diagonal = steps == Annealing.Steps.DIAGONAL;
        int levels = requireNonNullElse(asked.levels(), LEVELS);
        int trials = requireNonNullElse(
                asked.trials(), Math.max(LEAST_TRIALS, Math.min(MOST_TRIALS, landscape.dimension())));
        boolean byThreshold = asked.acceptance() == Annealing.Acceptance.THRESHOLD;
        return new AnnealingSchedule(
                steps,
                byThreshold ? requireNonNullElse(asked.threshold(), THRESHOLD) : null,
                requireNonNullElse(asked.temperature(), slope),
                requireNonNullElse(asked.cooling(), Math.pow(COLDEST, 1.0 / Math.max(1, levels - 1))),
                levels,
                trials,
                requireNonNullElse(asked.restarts(), landscape.restarts(levels, trials)),
                requireNonNullElse(asked.damping(), diagonal ? DIAGONAL_DAMPING : CHOLESKY_DAMPING),
                requireNonNullElse(asked.weight(), diagonal ? DIAGONAL_WEIGHT : CHOLESKY_GROWTH / trials));
    }

    Annealing asUsed() {
        Annealing.Acceptance acceptance =
                threshold == null ? Annealing.Acceptance.METROPOLIS : Annealing.Acceptance.THRESHOLD;
        return new Annealing(
                steps, acceptance, threshold, temperature, cooling, levels, trials, restarts, damping, weight);
    }

    StepRule newStepRule(Norm norm, int dimension, Job job) {
        double size = norm.diagonalEntry(dimension);
        return steps == Annealing.Steps.DIAGONAL
                ? new DiagonalSteps(dimension, size, damping, weight)
                : new CholeskySteps(dimension, size, damping, weight, job);
    }

    /** The temperature steps of all walks. */
    int total() {
        return (int) Math.min(Integer.MAX_VALUE, levels * (restarts + 1L));
    }
}
