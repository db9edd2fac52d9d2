package dev.hedgerow.search.continuous;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.BoxedLp;
import dev.hedgerow.search.problem.ValuedPlan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A member of the paper's set J: a vertex, or a ray. It is kept sparse, since J can be long and a vertex wide. */
@SuppressWarnings("ArrayRecordComponent") // equals compares the arrays' contents.
public record VertexOrRay(
        int[] places, double[] values, double central, double[] exposure, double spread, boolean ray) {
    public static VertexOrRay of(ValuedPlan priced, boolean ray) {
        double[] x = priced.x();
        int count = 0;
        int[] used = new int[x.length];
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0) {
                used[count++] = j;
            }
        }
        int[] places = Arrays.copyOf(used, count);
        return new VertexOrRay(
                places, Vectors.pick(x, places), priced.central(), priced.exposure(), priced.spread(), ray);
    }

    /** The same member in a region of this many times the radius. */
    VertexOrRay scaled(double factor) {
        return new VertexOrRay(places, values, central, Vectors.times(factor, exposure), factor * spread, ray);
    }

    public static VertexOrRay vertex(ValuedPlan priced) {
        return of(priced, false);
    }

    /** What a unit of weight on it adds to the weights' sum, which must be one: a ray's weight is free. */
    double mass() {
        return ray ? 0 : 1;
    }

    public boolean isWithin(BoxedLp.Bounds bounds) {
        for (int j = 0, k = 0; j < bounds.lower().length; j++) {
            double value = k < places.length && places[k] == j ? values[k++] : 0;
            if (value < bounds.lower()[j] || value > bounds.upper()[j]) {
                return false;
            }
        }
        return true;
    }

    double at(double[] z) {
        return central + Vectors.dot(exposure, z);
    }

    /** Adds the weighted member to a mixture, and its entries' sizes to the mixture's magnitudes. */
    void addTo(double[] mixture, double[] magnitudes, double weight) {
        for (int k = 0; k < places.length; k++) {
            mixture[places[k]] += weight * values[k];
            magnitudes[places[k]] += weight * Math.abs(values[k]);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VertexOrRay member
                && ray == member.ray
                && Arrays.equals(places, member.places)
                && Arrays.equals(values, member.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(places) + Arrays.hashCode(values);
    }
}
