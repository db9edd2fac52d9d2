package dev.hedgerow.search.problem;

import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The bounds and limits that are set aside because they lie far beyond the problem's own size, as 1e20 for "none" does.
 * A vertex out there has lost the digits that a near decision needs. Without them the program is a relaxation, so its
 * bounds hold for the whole program, and so does an optimum that keeps within them.
 */
public final class FarLimits {
    /** A limit this many times the problem's size is far. */
    private static final double FAR = 1e6;
    /** Limits within this factor of each other are of one order. */
    private static final double ORDER = 1e3;

    private final LinearProgram program;
    private final int columns;
    /** The distance from the origin of each variable's, and then each row's, lower and upper limit; 0 if it must stay. */
    private final double[] distances;

    private final BitSet aside = new BitSet();

    /** Ends a search whose best decision lies beyond a limit that was set aside, and is now back. */
    public static final class Reached extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private Reached() {
            super(null, null, false, false);
        }
    }

    /** The problem's size is that of the limits which keep it from the origin, else of its nearest limit. */
    FarLimits(LinearProgram program) {
        this.program = program;
        this.columns = program.variables().size();
        this.distances = new double[2 * (columns + program.constraints().size())];
        double[] forcing = new double[distances.length];
        int count = 0;
        double nearest = Double.POSITIVE_INFINITY;
        for (int side = 0; side < distances.length; side++) {
            double distance = outward(side) * limit(side);
            distance = distance == 0 || Double.isInfinite(distance) ? 0 : distance / largestCoefficient(side);
            if (distance < 0) {
                forcing[count++] = -distance;
            } else if (distance > 0 && limit(side) != limit(side ^ 1)) {
                distances[side] = distance;
                nearest = Math.min(nearest, distance);
            }
        }
        Arrays.sort(forcing, 0, count);
        double size = count == 0 ? nearest : forcing[(count - 1) / 2];
        setAside(side -> distances[side] > FAR * size);
    }

    /** The program without the limits that are set aside. */
    public LinearProgram relaxed() {
        if (aside.isEmpty()) {
            return program;
        }
        List<Variable> variables = new ArrayList<>(program.variables());
        List<Constraint> rows = new ArrayList<>(program.constraints());
        aside.stream().map(side -> side / 2).forEach(line -> {
            double lower = aside.get(2 * line) ? Double.NEGATIVE_INFINITY : limit(2 * line);
            double upper = aside.get(2 * line + 1) ? Double.POSITIVE_INFINITY : limit(2 * line + 1);
            if (line < columns) {
                variables.set(line, variables.get(line).between(lower, upper));
            } else {
                rows.set(line - columns, rows.get(line - columns).between(lower, upper));
            }
        });
        return new LinearProgram(program.sense(), variables, rows, program.offset());
    }

    public boolean anyAside() {
        return !aside.isEmpty();
    }

    public boolean admit(double[] x) {
        return aside.isEmpty() || aside.stream().noneMatch(side -> slack(side, x) < 0);
    }

    /** Throws {@link Reached} if the decision needs a limit back. Those of its order come with it, to save rounds. */
    public void require(double[] x) {
        if (!admit(x)) {
            int[] broken = aside.stream().filter(side -> slack(side, x) < 0).toArray();
            DoubleStream brokenAt = Arrays.stream(broken).mapToDouble(side -> distances[side]);
            restoreUpTo(brokenAt.max().orElseThrow());
            Arrays.stream(broken).forEach(side -> distances[side] = 0);
            throw new Reached();
        }
    }

    /** For a relaxation that is unbounded; false if no limit is left to bring back. */
    public boolean restoreNearest() {
        OptionalDouble nearest =
                aside.stream().mapToDouble(side -> distances[side]).min();
        nearest.ifPresent(this::restoreUpTo);
        return nearest.isPresent();
    }

    public void restoreAll() {
        aside.clear();
    }

    /** For a search that stalled at this decision: sets aside what is far from it; false if nothing is. */
    public boolean setAsideAround(double[] x) {
        int before = aside.cardinality();
        setAside(side -> distances[side] > 0 && outward(side) * limit(side) > ORDER * magnitude(side, x));
        return aside.cardinality() > before;
    }

    private void setAside(IntPredicate far) {
        IntStream.range(0, distances.length).filter(far).forEach(aside::set);
    }

    private void restoreUpTo(double distance) {
        Arrays.stream(aside.stream().toArray())
                .filter(side -> distances[side] <= ORDER * distance)
                .forEach(aside::clear);
    }

    private static int outward(int side) {
        return side % 2 == 0 ? -1 : 1;
    }

    private double limit(int side) {
        if (side / 2 < columns) {
            Variable variable = program.variables().get(side / 2);
            return side % 2 == 0 ? variable.lower() : variable.upper();
        }
        return side % 2 == 0 ? row(side).lower() : row(side).upper();
    }

    private double slack(int side, double[] x) {
        return outward(side)
                * (limit(side) - (side / 2 < columns ? x[side / 2] : row(side).activity(x)));
    }

    private double magnitude(int side, double[] x) {
        return side / 2 < columns ? Math.abs(x[side / 2]) : row(side).magnitude(x);
    }

    private double largestCoefficient(int side) {
        double largest = side / 2 < columns ? 0 : row(side).largestCoefficient();
        return largest == 0 ? 1 : largest;
    }

    private Constraint row(int side) {
        return program.constraints().get(side / 2 - columns);
    }
}
