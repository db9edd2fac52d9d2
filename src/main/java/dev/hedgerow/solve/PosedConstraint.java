package dev.hedgerow.solve;

import dev.hedgerow.evidence.EstimatedRow;
import dev.hedgerow.model.Constraint;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An estimated constraint as the request poses it.
 *
 * @param known its limits, and the terms that stand as the model states them
 * @param row the terms that are estimated
 */
record PosedConstraint(ConstraintFit source, Constraint known, EstimatedRow row) {
    /** 1 for an upper limit and -1 for a lower one, the lower first. */
    int[] sides() {
        return IntStream.of(-1, 1).filter(side -> Double.isFinite(limit(side))).toArray();
    }

    double limit(int side) {
        return side > 0 ? known.upper() : known.lower();
    }

    /** The whole row at a plan. */
    EstimatedRow.Value at(double[] x) {
        EstimatedRow.Value estimated = row.at(x);
        return new EstimatedRow.Value(known.activity(x) + estimated.expected(), estimated.spread(), estimated.margin());
    }

    /** The side whose limit the plan comes nearer to. */
    int nearerSide(double[] x) {
        double expected = at(x).expected();
        return limit(1) - expected < expected - limit(-1) ? 1 : -1;
    }

    /** How far the plan's worst case is past a limit; 0 if it meets them. */
    double breach(double[] x) {
        EstimatedRow.Value value = at(x);
        return Arrays.stream(sides())
                .mapToDouble(side -> side * (value.extreme(side) - limit(side)))
                .reduce(0, Math::max);
    }
}
