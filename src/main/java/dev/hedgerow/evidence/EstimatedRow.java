package dev.hedgerow.evidence;

import java.util.List;

/**
 * All that follows a fit may ask of the row that was fitted, whatever its shape. A plan x has an amount for each variable
 * of the model.
 */
public interface EstimatedRow {
    /** The row's estimate at a plan, and how far its worst case lies from that. */
    Value at(double[] x);

    /**
     * The row made linear about a plan.
     *
     * @param side 1 for its highest case, -1 for its lowest, and 0 for its estimate
     * @return one form, or several where that case is the most extreme of them; the first is exact at x
     */
    List<LinearForm> linearAbout(double[] x, int side);

    /**
     * @param spread what the uncertainty of the fit can add or take off
     * @param margin what is allowed on top of that for one period's noise
     */
    record Value(double expected, double spread, double margin) {
        /** @param side 1 for the highest case, -1 for the lowest, and 0 for the estimate */
        public double extreme(int side) {
            return expected + side * (spread + margin);
        }
    }

    /** The value at the plan, and the slope along the variable at each place. */
    record LinearForm(double value, int[] places, double[] slopes) {}
}
