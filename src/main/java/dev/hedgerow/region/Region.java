package dev.hedgerow.region;

import java.util.stream.IntStream;

/**
 * A set of costs center + Az, where z ranges over a unit ball. The searches work on z alone, so the units of the costs
 * and their correlations never reach them.
 */
public sealed interface Region permits Ellipsoid, Box, Shifted {

    Norm norm();

    double[] center();

    /** How many standard errors the region reaches along each cost. */
    double radius();

    Region withRadius(double other);

    /** The same shape about another centre, with this many times the standard errors. */
    Region movedTo(double[] other, double scale);

    /** Az: how far the costs at z lie from the centre. */
    double[] shift(double[] z);

    /** A'x: the value of x at z is its value at the centre plus exposure &middot; z. */
    double[] exposure(double[] x);

    /** The rows of A: for each cost, the exposure of one unit of its variable. */
    default double[][] shifts() {
        int size = center().length;
        return IntStream.range(0, size)
                .mapToObj(k -> exposure(IntStream.range(0, size)
                        .mapToDouble(j -> j == k ? 1 : 0)
                        .toArray()))
                .toArray(double[][]::new);
    }

    /** The z of the unit ball with the largest exposure &middot; z. */
    default double[] extreme(double[] exposure) {
        return norm().extreme(exposure);
    }

    double[] standardErrors();

    /** The rows of AA' over the squared radius. */
    double[][] covariance();
}
