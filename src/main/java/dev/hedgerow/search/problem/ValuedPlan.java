package dev.hedgerow.search.problem;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Outlook;

/**
 * A decision or a ray, with all that its value depends on: at z it is worth central + exposure &middot; z.
 *
 * @param spread how far the region can move the value, up or down
 * @param magnitude the sum of the sizes of the value's terms, against which rounding is judged
 */
public record ValuedPlan(double[] x, double central, double[] exposure, double spread, double magnitude) {
    public double at(double[] z) {
        return central + Vectors.dot(exposure, z);
    }

    public double atWorst() {
        return central - spread;
    }

    /** Its value under the region's best costs for it. */
    public double atBest() {
        return central + spread;
    }

    /** The value that the outlook maximises. */
    public double worth(Outlook outlook) {
        return outlook == Outlook.OPTIMISTIC ? atBest() : atWorst();
    }
}
