package dev.hedgerow.search.annealing;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Annealing;
import java.util.SplittableRandom;

/** Simulated annealing over any {@link Landscape}: the walks of Algorithms 2 and 3, with restarts. */
public final class Annealer {
    /** Points on the ball's boundary from which the first temperature is estimated. */
    private static final int SLOPE_SAMPLES = 4;

    private final Landscape landscape;
    private final SplittableRandom random;
    private final Job job;
    private double[] best;
    private double bestHeight = Double.NEGATIVE_INFINITY;
    private int temperatureSteps;

    private Annealer(Landscape landscape, long seed, Job job) {
        this.landscape = landscape;
        this.random = new SplittableRandom(seed);
        this.job = job;
        this.best = new double[landscape.dimension()];
    }

    /** Walks from the centre and from each restart, and returns the best point evaluated. A stopped job throws. */
    public static double[] run(Landscape landscape, Annealing settings, long seed, Job job) {
        return new Annealer(landscape, seed, job).anneal(settings);
    }

    private double[] anneal(Annealing settings) {
        int dimension = landscape.dimension();
        double[] center = new double[dimension];
        double central = heightAt(center);
        landscape.polish();
        AnnealingSchedule schedule = AnnealingSchedule.of(settings, landscape, slope(central));
        landscape.onSettings(schedule.asUsed());
        walk(center, schedule);
        int first = random.nextInt(dimension);
        for (int restart = 0; restart < schedule.restarts(); restart++) {
            boolean alongAxis = restart % 2 == 0 && restart / 2 < dimension;
            walk(alongAxis ? landscape.startAlong((first + restart / 2) % dimension, random) : onEdge(), schedule);
        }
        return best;
    }

    private void walk(double[] start, AnnealingSchedule schedule) {
        Walk walk = new Walk(start, landscape.norm(), schedule, this::heightAt, random::nextDouble, job);
        double temperature = schedule.temperature();
        for (int level = 0; level < schedule.levels(); level++) {
            walk.roam(temperature);
            double value = landscape.sense().sign() * walk.height();
            landscape.onTemperatureStep(++temperatureSteps, schedule.total(), temperature, value);
            temperature = Math.max(Double.MIN_NORMAL, temperature * schedule.cooling());
        }
        landscape.polish();
    }

    /** The value with the sign that makes higher better. */
    private double heightAt(double[] z) {
        double height = landscape.sense().sign() * landscape.valueAt(z);
        if (height > bestHeight) {
            best = z;
            bestHeight = height;
        }
        return height;
    }

    /** The mean change of the value for a unit of distance from the centre; 1 if none was seen. */
    private double slope(double central) {
        double sum = 0;
        int count = 0;
        for (int sample = 0; sample < SLOPE_SAMPLES; sample++) {
            double[] z = onEdge();
            double slope = Math.abs(heightAt(z) - central) / Vectors.norm(z);
            if (slope > 0 && Double.isFinite(slope)) {
                sum += slope;
                count++;
            }
        }
        return count == 0 ? 1 : sum / count;
    }

    private double[] onEdge() {
        return landscape.norm().extreme(random.doubles(best.length, -1, 1).toArray());
    }
}
