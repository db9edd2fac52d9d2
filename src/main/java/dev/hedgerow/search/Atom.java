package dev.hedgerow.search;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.BoxedLp;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A member of the paper's set J: a vertex, or a ray. It is kept sparse, since J can be long and a vertex wide. */
final class Atom {
    private final int[] places;
    private final double[] values;
    private final double central;
    private final double[] exposure;
    private final double spread;
    private final boolean ray;

    private Atom(ValuedPlan priced, boolean ray) {
        double[] x = priced.x();
        int count = 0;
        int[] used = new int[x.length];
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0) {
                used[count++] = j;
            }
        }
        this.places = Arrays.copyOf(used, count);
        this.values = new double[count];
        Arrays.setAll(values, k -> x[places[k]]);
        this.central = priced.central();
        this.exposure = priced.exposure();
        this.spread = priced.spread();
        this.ray = ray;
    }

    private Atom(Atom original, double factor) {
        this.places = original.places;
        this.values = original.values;
        this.central = original.central;
        this.exposure = Vectors.times(factor, original.exposure);
        this.spread = factor * original.spread;
        this.ray = original.ray;
    }

    /** The same atom in a region of this many times the radius. */
    Atom scaled(double factor) {
        return new Atom(this, factor);
    }

    static Atom vertex(ValuedPlan priced) {
        return new Atom(priced, false);
    }

    static Atom ray(ValuedPlan priced) {
        return new Atom(priced, true);
    }

    double central() {
        return central;
    }

    double[] exposure() {
        return exposure;
    }

    double spread() {
        return spread;
    }

    /** What a unit of weight on it adds to the weights' sum, which must be one: a ray's weight is free. */
    double mass() {
        return ray ? 0 : 1;
    }

    boolean isWithin(BoxedLp.Bounds bounds) {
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

    /** Adds the weighted atom to a mixture, and its entries' sizes to the mixture's magnitudes. */
    void addTo(double[] mixture, double[] magnitudes, double weight) {
        for (int k = 0; k < places.length; k++) {
            mixture[places[k]] += weight * values[k];
            magnitudes[places[k]] += weight * Math.abs(values[k]);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Atom atom
                && ray == atom.ray
                && Arrays.equals(places, atom.places)
                && Arrays.equals(values, atom.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(places) + Arrays.hashCode(values);
    }
}
