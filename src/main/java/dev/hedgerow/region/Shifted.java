package dev.hedgerow.region;

import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A region for amounts that are measured from an origin. It has one more entry than the region that it is made from,
 * for a variable held at one: what the coefficients' distance from the centre is worth at the origin.
 */
public record Shifted(Region region, double[] origin) implements Region {
    @Override
    public Norm norm() {
        return region.norm();
    }

    @Override
    public double[] center() {
        return Arrays.copyOf(region.center(), origin.length + 1);
    }

    @Override
    public double radius() {
        return region.radius();
    }

    @Override
    public Region withRadius(double other) {
        return new Shifted(region.withRadius(other), origin);
    }

    @Override
    public Region movedTo(double[] other, double scale) {
        return new Shifted(region.movedTo(Arrays.copyOf(other, origin.length), scale), origin);
    }

    @Override
    public double[] shift(double[] z) {
        return extended(region.shift(Arrays.copyOf(z, origin.length)));
    }

    @Override
    public double[] exposure(double[] x) {
        double[] amounts = Arrays.copyOf(x, origin.length);
        Vectors.add(amounts, x[origin.length], origin);
        return Arrays.copyOf(region.exposure(amounts), x.length);
    }

    @Override
    public double[][] shifts() {
        return Stream.concat(Arrays.stream(region.shifts()), Stream.of(region.exposure(origin)))
                .map(row -> Arrays.copyOf(row, origin.length + 1))
                .toArray(double[][]::new);
    }

    @Override
    public double[] standardErrors() {
        double[] errors = Arrays.copyOf(region.standardErrors(), origin.length + 1);
        errors[origin.length] = Vectors.norm(region.withRadius(1).exposure(origin));
        return errors;
    }

    @Override
    public double[][] covariance() {
        double[][] rows = region.covariance();
        return Stream.concat(Arrays.stream(rows), Stream.of(Vectors.dots(rows, origin)))
                .map(this::extended)
                .toArray(double[][]::new);
    }

    private double[] extended(double[] coefficients) {
        double[] all = Arrays.copyOf(coefficients, origin.length + 1);
        all[origin.length] = Vectors.dot(coefficients, origin);
        return all;
    }
}
