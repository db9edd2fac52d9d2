package dev.hedgerow.search.annealing;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.region.Norm;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;

/** One annealing walk in a unit ball. It maximises, and accepts a worse point more often at a higher temperature. */
final class Walk {
    private final Norm norm;
    private final AnnealingSchedule schedule;
    private final ToDoubleFunction<double[]> heights;
    private final DoubleSupplier uniform;
    private final StepRule steps;
    private final Job job;
    private double[] place;
    private double height;

    Walk(
            double[] start,
            Norm norm,
            AnnealingSchedule schedule,
            ToDoubleFunction<double[]> heights,
            DoubleSupplier uniform,
            Job job) {
        this.norm = norm;
        this.schedule = schedule;
        this.heights = heights;
        this.uniform = uniform;
        this.steps = schedule.newStepRule(norm, start.length, job);
        this.job = job;
        this.place = start;
        this.height = heights.applyAsDouble(start);
    }

    /** The value at the present point. */
    double height() {
        return height;
    }

    /** Makes the trials of one temperature step. */
    void roam(double temperature) {
        for (int trial = 0; trial < schedule.trials(); trial++) {
            job.checkpoint();
            job.add(Job.Count.ANNEALING_TRIALS, 1);
            double[] step = steps.draw(uniform);
            Vectors.add(step, 1, place);
            double[] next = norm.pullInside(step);
            double nextHeight = heights.applyAsDouble(next);
            if (nextHeight >= height || takesLoss(height - nextHeight, distanceTo(next), temperature)) {
                steps.moved(place, next);
                place = next;
                height = nextHeight;
            }
        }
        steps.cooled();
    }

    private boolean takesLoss(double loss, double distance, double temperature) {
        Double threshold = schedule.threshold();
        return Math.exp(-loss / (distance * temperature)) > (threshold == null ? uniform.getAsDouble() : threshold);
    }

    private double distanceTo(double[] next) {
        double[] move = next.clone();
        Vectors.add(move, -1, place);
        return Vectors.norm(move);
    }
}
