package dev.hedgerow.search.annealing;

import dev.hedgerow.method.Annealing;
import dev.hedgerow.model.Sense;
import dev.hedgerow.region.Norm;
import java.util.SplittableRandom;

/** A function on the unit ball of a norm, for the {@link Annealer} to maximise or minimise. */
public interface Landscape {
    int dimension();

    Norm norm();

    Sense sense();

    /** The value at a point of the ball, which may be infinite. It must not change z. */
    double valueAt(double[] z);

    /** Called after each temperature step, counted from 1 over all walks, with the walk's present value. */
    void onTemperatureStep(int step, int total, double temperature, double value);

    /** Receives the settings with none left open, before the first walk, so that a stopped job can report them. */
    default void onSettings(Annealing used) {}

    /** Called after the centre is evaluated and after each walk, as a chance for a local search. */
    default void polish() {}

    /** How many more walks of this length to make, if the settings leave that open. */
    default int restarts(int levels, int trials) {
        return 0;
    }

    /** The start of a restart that explores one coordinate: by default, either end of its axis. */
    default double[] startAlong(int coordinate, SplittableRandom random) {
        double[] z = new double[dimension()];
        z[coordinate] = random.nextBoolean() ? 1 : -1;
        return z;
    }
}
