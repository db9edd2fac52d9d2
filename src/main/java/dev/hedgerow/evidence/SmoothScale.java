package dev.hedgerow.evidence;

import dev.hedgerow.fit.Groups;
import dev.hedgerow.fit.smooth.SmoothData;
import dev.hedgerow.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** The units of a smooth fit: each amount runs from 0 to 1 over its past range, and the other columns are about one in size. */
final class SmoothScale {
    private final double[] least;
    private final double[] ranges;
    private final double[] controlUnits;
    private final double level;
    private final double unit;

    /** Whether the amounts make the constant, so that their linear columns must keep their own zero. */
    private final boolean constant;

    private final int linearAmounts;
    private final SmoothData data;

    /**
     * @param controls each centred at its value in the period being planned
     * @param shares whether the amounts add up to a constant
     */
    SmoothScale(
            double[][] amounts,
            Collection<double[]> controls,
            double[] outcomes,
            @Nullable Grouping grouping,
            boolean shares,
            boolean serial) {
        this.least = Arrays.stream(amounts).mapToDouble(StatUtils::min).toArray();
        this.ranges = IntStream.range(0, least.length)
                .mapToDouble(k -> StatUtils.max(amounts[k]) - least[k])
                .toArray();
        this.constant = shares && grouping == null;
        // Beside the groups' fixed parts, the last share follows from the others.
        this.linearAmounts = amounts.length - (shares && grouping != null ? 1 : 0);
        this.controlUnits =
                controls.stream().mapToDouble(SmoothScale::deviation).toArray();
        this.level = constant ? 0 : Vectors.mean(outcomes);
        this.unit = deviation(outcomes);
        double[][] scaled = IntStream.range(0, least.length)
                .mapToObj(k -> standard(amounts[k], least[k], ranges[k]))
                .toArray(double[][]::new);
        List<double[]> linear = new ArrayList<>();
        controls.forEach(control -> linear.add(standard(control, 0, controlUnits[linear.size()])));
        IntStream.range(0, linearAmounts)
                .forEach(k -> linear.add(constant ? standard(amounts[k], 0, ranges[k]) : scaled[k]));
        this.data = new SmoothData(
                scaled,
                linear.toArray(double[][]::new),
                standard(outcomes, level, unit),
                grouping == null ? Groups.of(new double[outcomes.length]) : grouping.groups(),
                grouping != null ? grouping.mix() : constant ? new double[0] : new double[] {1},
                serial);
    }

    SmoothData data() {
        return data;
    }

    double range(int amount) {
        return ranges[amount];
    }

    /** An outcome is the level plus so many units. */
    double level() {
        return level;
    }

    double unit() {
        return unit;
    }

    /** A control's effect in the table's own units. */
    double effect(int control, double coefficient) {
        return coefficient * unit / controlUnits[control];
    }

    double[] scaled(double[] amounts) {
        return IntStream.range(0, least.length)
                .mapToDouble(k -> (amounts[k] - least[k]) / ranges[k])
                .toArray();
    }

    /** The linear columns at a plan, where every control is zero. */
    double[] linear(double[] amounts) {
        double[] linear = new double[controlUnits.length + linearAmounts];
        for (int k = 0; k < linearAmounts; k++) {
            linear[controlUnits.length + k] = (amounts[k] - (constant ? 0 : least[k])) / ranges[k];
        }
        return linear;
    }

    private static double[] standard(double[] column, double zero, double size) {
        return Arrays.stream(column).map(value -> (value - zero) / size).toArray();
    }

    private static double deviation(double[] column) {
        double deviation = Math.sqrt(Vectors.squaresAboutMean(column) / column.length);
        return deviation > 0 ? deviation : 1;
    }
}
