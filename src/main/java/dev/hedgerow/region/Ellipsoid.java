package dev.hedgerow.region;

import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;

/**
 * The costs c with (c - center)' &Sigma;<sup>-1</sup> (c - center) &le; radius&sup2;. It is held by a factor of
 * &Sigma;, which is never inverted: a flat ellipsoid, or a point, needs no special care.
 *
 * @param factor the rows of a square L with LL' = &Sigma;
 */
public record Ellipsoid(double[] center, double[][] factor, double radius) implements Region {

    /** The region of a job with no estimated cost. */
    public static Ellipsoid empty() {
        return new Ellipsoid(new double[0], new double[0][], 0);
    }

    @Override
    public double[] shift(double[] z) {
        return Vectors.times(radius, Vectors.dots(factor, z));
    }

    @Override
    public double[] exposure(double[] x) {
        return Vectors.times(radius, Vectors.combine(factor, x, center.length));
    }

    @Override
    public double[][] shifts() {
        return Arrays.stream(factor).map(row -> Vectors.times(radius, row)).toArray(double[][]::new);
    }

    @Override
    public Norm norm() {
        return Norm.EUCLIDEAN;
    }

    @Override
    public double[] standardErrors() {
        return Arrays.stream(factor).mapToDouble(Vectors::norm).toArray();
    }

    @Override
    public double[][] covariance() {
        return Arrays.stream(factor).map(row -> Vectors.dots(factor, row)).toArray(double[][]::new);
    }

    @Override
    public Region withRadius(double other) {
        return new Ellipsoid(center, factor, other);
    }

    @Override
    public Region movedTo(double[] other, double scale) {
        return new Ellipsoid(
                other,
                Arrays.stream(factor).map(row -> Vectors.times(scale, row)).toArray(double[][]::new),
                radius);
    }
}
