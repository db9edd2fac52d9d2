package dev.hedgerow.search.annealing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.region.Norm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Walks on the line from -1 to 1, where a draw of u gives the first step 2u - 1. Expected places are worked by hand. */
class WalkTest {

    private final List<Double> tried = new ArrayList<>();
    private final Job job = new Job();

    private Walk walk(Annealing.Steps steps, Double threshold, ToDoubleFunction<double[]> heights, double... draws) {
        PrimitiveIterator.OfDouble script = Arrays.stream(draws).iterator();
        AnnealingSchedule schedule = new AnnealingSchedule(steps, threshold, 1, 0.5, 1, 1, 0, 0.5, 3);
        return new Walk(
                new double[1],
                Norm.MAXIMUM,
                schedule,
                z -> {
                    tried.add(z[0]);
                    return heights.applyAsDouble(z);
                },
                script::nextDouble,
                job);
    }

    @Test
    void metropolisTakesAWorsePointOnlyWhenTheDrawIsBelowItsProbability() {
        // The loss is 0.5 over a distance of 0.5, so P = 1/e = 0.368.
        Walk walk = walk(Annealing.Steps.DIAGONAL, null, z -> -z[0], 0.75, 0.37, 0.75, 0.36);

        walk.roam(1);
        assertThat(walk.height()).isCloseTo(0, within(0.0));
        walk.roam(1);
        assertThat(walk.height()).isEqualTo(-0.5);
        assertThat(job.count(Job.Count.ANNEALING_TRIALS)).isEqualTo(2);
    }

    @Test
    void theThresholdRuleTakesALossWhenHotAndNotWhenCold() {
        Walk walk = walk(Annealing.Steps.DIAGONAL, 0.5, z -> -z[0], 0.75, 0.75);

        walk.roam(1.4);
        assertThat(walk.height()).isCloseTo(0, within(0.0));
        walk.roam(1.5);
        assertThat(walk.height()).isEqualTo(-0.5);
    }

    @Test
    void aDiagonalStepFollowsTheLastMoveAndStaysInTheRegion() {
        Walk walk = walk(Annealing.Steps.DIAGONAL, null, z -> z[0], 0.75, 0.625, 1);

        IntStream.range(0, 3).forEach(level -> walk.roam(1));

        // D becomes 0.5 * 1 + 0.5 * 3 * 0.5 = 1.25, and the second draw is a quarter of that.
        assertThat(tried).containsExactly(0.0, 0.5, 0.8125, 1.0);
    }

    @Test
    void aCholeskyStepFollowsTheCovarianceOfThePath() {
        Walk walk = walk(Annealing.Steps.CHOLESKY, null, z -> z[0], 0.75, 0.625);

        walk.roam(1);
        walk.roam(1);

        // The path 0, 0.5 has the variance 1/16.
        double variance = 0.5 / 3 + 0.5 * 3 / 16;
        assertThat(tried.get(2)).isCloseTo(0.5 + Math.sqrt(3 * variance) / 4, within(1e-12));
    }

    @Test
    void aStopIsSeenBetweenRejectedMoves() {
        Walk walk = walk(Annealing.Steps.DIAGONAL, 0.9, z -> -z[0], 0.75, 0.75);
        walk.roam(1);

        job.cancel();

        assertThatThrownBy(() -> walk.roam(1)).isInstanceOf(Stopped.class);
    }
}
