package dev.hedgerow.search.annealing;

import java.util.function.DoubleSupplier;

/** Draws a walk's trial steps, and tunes their size to the moves that succeed. */
interface StepRule {
    /** No step need be longer, in any coordinate, than the region is wide. */
    double WIDEST = 2;

    /** A step, made from draws that are uniform on 0 to 1. */
    double[] draw(DoubleSupplier uniform);

    void moved(double[] from, double[] to);

    /** A temperature step has ended. */
    default void cooled() {}
}
