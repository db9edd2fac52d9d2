package dev.hedgerow.region;

import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The norm whose unit ball a region's z ranges over: round for an ellipsoid, and a cube for a box. */
public enum Norm {
    /** |z| &le; 1. */
    EUCLIDEAN {
        @Override
        public double[] extreme(double[] exposure) {
            double length = Vectors.norm(exposure);
            return Vectors.times(length == 0 ? 0 : 1 / length, exposure);
        }

        @Override
        public double[] pullInside(double[] z) {
            double length = Math.max(1, Vectors.norm(z));
            return Arrays.stream(z).map(entry -> entry / length).toArray();
        }
    },
    /** Each entry from -1 to 1, whatever the others are. */
    MAXIMUM {
        @Override
        public double[] extreme(double[] exposure) {
            return Arrays.stream(exposure).map(Math::signum).toArray();
        }

        @Override
        public double[] pullInside(double[] z) {
            return Arrays.stream(z)
                    .map(entry -> Math.max(-1, Math.min(1, entry)))
                    .toArray();
        }
    };

    /** The z of the ball with the largest exposure &middot; z. */
    public abstract double[] extreme(double[] exposure);

    /** The ball's nearest point. */
    public abstract double[] pullInside(double[] z);

    /** Whether z is in the ball, but for rounding. */
    public boolean holds(double[] z) {
        double[] nearest = pullInside(z);
        Vectors.add(nearest, -1, z);
        return Vectors.norm(nearest) <= 1e-9;
    }

    /** The size of each entry where the diagonal leaves the ball. */
    public double diagonalEntry(int dimension) {
        return extreme(DoubleStream.generate(() -> 1).limit(dimension).toArray())[0];
    }
}
