package dev.hedgerow.region;

import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;

/** The costs that each lie within {@code multiplier} standard errors of the centre. Its unit ball is the cube. */
public record Box(double[] center, double[] standardErrors, double multiplier) implements Region {

    @Override
    public double[] shift(double[] z) {
        double[] shift = new double[z.length];
        Arrays.setAll(shift, k -> multiplier * standardErrors[k] * z[k]);
        return shift;
    }

    @Override
    public double[] exposure(double[] x) {
        return shift(x);
    }

    @Override
    public double[] extreme(double[] exposure) {
        return Arrays.stream(exposure).map(Math::signum).toArray();
    }

    public double[] lower() {
        return corner(-1);
    }

    public double[] upper() {
        return corner(1);
    }

    private double[] corner(double side) {
        double[] corner = center.clone();
        Vectors.add(corner, side * multiplier, standardErrors);
        return corner;
    }
}
