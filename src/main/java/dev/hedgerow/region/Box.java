package dev.hedgerow.region;

import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The costs that each lie within {@code radius} standard errors of the centre. Its unit ball is the cube. */
public record Box(double[] center, double[] standardErrors, double radius) implements Region {

    @Override
    public double[] shift(double[] z) {
        double[] shift = new double[z.length];
        Arrays.setAll(shift, k -> radius * standardErrors[k] * z[k]);
        return shift;
    }

    @Override
    public double[] exposure(double[] x) {
        return shift(x);
    }

    @Override
    public Norm norm() {
        return Norm.MAXIMUM;
    }

    @Override
    public double[][] covariance() {
        double[][] rows = new double[center.length][center.length];
        IntStream.range(0, center.length).forEach(k -> rows[k][k] = standardErrors[k] * standardErrors[k]);
        return rows;
    }

    @Override
    public Region withRadius(double other) {
        return new Box(center, standardErrors, other);
    }

    @Override
    public Region movedTo(double[] other, double scale) {
        return new Box(other, Vectors.times(scale, standardErrors), radius);
    }
}
