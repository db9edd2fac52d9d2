package dev.hedgerow.search.problem;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.MipSolver;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.region.Region;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One side of a constraint that a decision must meet for all coefficients of a region.
 *
 * @param row its place in the program, where it stands with the region's centre for coefficients
 * @param terms that row
 * @param places the column of each of the region's entries
 * @param sign 1 for the upper limit, and -1 for the lower
 * @param margin how far inside the limit the worst case must stay
 */
public record UncertainLimit(int row, Constraint terms, int[] places, Region region, int sign, double margin) {
    public double limit() {
        return sign > 0 ? terms.upper() : terms.lower();
    }

    /** The row's value under the coefficients that are worst for x. */
    public double worst(double[] x) {
        return terms.activity(x) + sign * spread(x);
    }

    /** How far the worst case is past what is allowed; negative if it is inside. */
    public double breach(double[] x) {
        return sign * worst(x) - room();
    }

    public boolean admits(double[] x) {
        return breach(x) <= Tolerances.LIMIT_VIOLATION * magnitude(x);
    }

    /** The point of the unit ball that is worst for x. */
    public double[] worstPoint(double[] x) {
        return region.extreme(region.exposure(Vectors.pick(x, places)));
    }

    /** The same limit on another row, which has all of this one's terms. */
    public UncertainLimit over(Constraint other) {
        return new UncertainLimit(row, other, places, region, sign, margin);
    }

    /** The limit at z, turned so that it is an upper one. */
    public Constraint at(double[] z) {
        Map<Integer, Double> shifts = new HashMap<>();
        double[] shift = region.shift(z);
        IntStream.range(0, places.length).forEach(k -> shifts.put(places[k], shift[k]));
        double[] turned = new double[terms.size()];
        Arrays.setAll(turned, term -> sign * terms.coefficient(term) + shifts.getOrDefault(terms.column(term), 0.0));
        return new Constraint(terms.name(), columns(), turned, Double.NEGATIVE_INFINITY, room());
    }

    /** Adds the limit at z to a program, plus these helper columns, and gives the new row's place. */
    public int addTo(MipSolver program, double[] z, double unit, int... helpers) {
        Constraint cut = at(z);
        int[] columns = IntStream.concat(Arrays.stream(columns()), Arrays.stream(helpers))
                .toArray();
        double[] coefficients = new double[columns.length];
        Arrays.setAll(coefficients, term -> term < cut.size() ? cut.coefficient(term) : 1);
        return program.addRow(columns, coefficients, Double.NEGATIVE_INFINITY, room(), unit);
    }

    /** The most that the turned row may be. */
    public double room() {
        return sign * limit() - margin;
    }

    public double spread(double[] x) {
        double[] exposure = region.exposure(Vectors.pick(x, places));
        return Vectors.dot(exposure, region.extreme(exposure));
    }

    public double magnitude(double[] x) {
        return terms.magnitude(x) + spread(x);
    }

    /** A size for its rows near x, or failing that at one natural unit of each variable. */
    public double unitIn(MipSolver program, double[] x) {
        double size = Math.max(magnitude(x), Math.abs(room()));
        DoubleStream atOneUnit = IntStream.range(0, terms.size())
                .mapToDouble(term -> Math.abs(terms.coefficient(term)) * program.unit(terms.column(term)));
        return size > 0 ? size : Math.max(Double.MIN_NORMAL, atOneUnit.sum());
    }

    private int[] columns() {
        return IntStream.range(0, terms.size()).map(terms::column).toArray();
    }
}
