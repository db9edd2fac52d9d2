package dev.hedgerow.search.constrained;

import dev.hedgerow.cone.ConeProgram;
import dev.hedgerow.cone.InteriorPoint;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.ScalingHints;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Norm;
import dev.hedgerow.region.Region;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Proof;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.UncertainLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A problem as a cone program in its natural units, and the way back from the solver's point to a plan and a proof. */
final class ConeFormulation {
    /** A cone is dense over its columns. With more known terms than this, its row gets a helper for the spread. */
    private static final int MOST_KNOWN_TERMS = 8;

    private static final int NONE = -1;

    private final Problem problem;
    private final List<Variable> variables;
    private final List<Constraint> rows;
    private final ScalingHints.Units units;
    private final ConeProgram.Builder builder = new ConeProgram.Builder();

    /** Each variable's column; none for one that is fixed. */
    private final int[] columnOf;

    /** The places of the lower and then the upper side of each variable and row, among the cone program's rows. */
    private final int[] boundPlaces;

    private final int[] rowPlaces;
    private final boolean[] equalities;
    private final List<Spread> limits = new ArrayList<>();
    private final @Nullable Spread objective;
    private final double costUnit;
    private final ConeProgram program;
    private int width;

    /** How far a region can move a row or the objective: the length of the exposure for an ellipsoid, and its sum for a box. */
    private final class Spread {
        final Region region;
        final int[] places;
        final double unit;
        final boolean round;

        /** The first of its helper columns: one for a round spread if it needs any, and one for each entry of a box. */
        final int helper;

        /** The row whose multiplier is the limit's price, and the first of the exposure's. */
        int pricePlace = NONE;

        int exposurePlace;

        Spread(Region region, int[] places, double unit, boolean separate) {
            this.region = region;
            this.places = places;
            this.unit = unit;
            this.round = region.norm() == Norm.EUCLIDEAN;
            this.helper = round && !separate ? NONE : width;
            width += helpers();
        }

        int helpers() {
            return helper == NONE ? 0 : round ? 1 : places.length;
        }

        void addRows() {
            double[][] shifts = region.shifts();
            for (int k = 0; k < places.length; k++) {
                for (int sign = -1; sign <= (round ? -1 : 1); sign += 2) {
                    double constant = 0;
                    for (int entry = 0; entry < places.length; entry++) {
                        constant += term(places[entry], sign * shifts[entry][k] / unit);
                    }
                    int place = round
                            ? builder.coneTail(-constant)
                            : builder.term(helper + k, -1).atMost(-constant);
                    exposurePlace = k == 0 && sign < 0 ? place : exposurePlace;
                }
            }
        }

        /** The point of the unit ball that the multipliers lean on, given the multiplier of the spread itself. */
        double[] point(double[] dual, double multiplier) {
            double[] z = new double[places.length];
            Arrays.setAll(
                    z,
                    k -> (round
                                    ? -dual[exposurePlace + k]
                                    : dual[exposurePlace + 2 * k + 1] - dual[exposurePlace + 2 * k])
                            / multiplier);
            return region.norm().pullInside(z);
        }
    }

    /**
     * @param variables the problem's, perhaps with more of them fixed
     * @param backOff how far inside each uncertain limit to stay
     */
    ConeFormulation(Problem problem, List<Variable> variables, ScalingHints.Units units, double[] backOff, Job job) {
        this.problem = problem;
        this.variables = variables;
        this.units = units;
        this.rows = withoutCentres(problem);
        columnOf = new int[variables.size()];
        Arrays.setAll(
                columnOf, j -> variables.get(j).lower() == variables.get(j).upper() ? NONE : width++);
        boundPlaces = new int[2 * variables.size()];
        rowPlaces = new int[2 * rows.size()];
        equalities = new boolean[rows.size()];
        double[] costs = problem.costsAtCenter();
        costUnit = costUnit();
        objective = problem.isCertain() ? null : new Spread(problem.region(), problem.columns(), spreadUnit(), true);
        for (UncertainLimit limit : problem.limits()) {
            boolean separate = limit.terms().size() > limit.places().length + MOST_KNOWN_TERMS;
            limits.add(new Spread(limit.region(), limit.places(), units.rows()[limit.row()], separate));
        }
        addLinearRows();
        addSpreads(backOff, job);
        double[] minimized = new double[width];
        IntStream.range(0, costs.length)
                .filter(j -> columnOf[j] != NONE)
                .forEach(j -> minimized[columnOf[j]] = -costs[j] * units.columns()[j] / costUnit);
        if (objective != null) {
            Arrays.fill(minimized, objective.helper, objective.helper + objective.helpers(), objective.unit / costUnit);
        }
        program = builder.minimizing(minimized);
    }

    ConeProgram program() {
        return program;
    }

    /** An uncertain limit implies its row at the centre, which would only share its price. */
    private static List<Constraint> withoutCentres(Problem problem) {
        List<Constraint> rows = new ArrayList<>(problem.program().constraints());
        for (UncertainLimit limit : problem.limits()) {
            Constraint row = rows.get(limit.row());
            rows.set(
                    limit.row(),
                    limit.sign() > 0
                            ? row.between(row.lower(), Double.POSITIVE_INFINITY)
                            : row.between(Double.NEGATIVE_INFINITY, row.upper()));
        }
        return rows;
    }

    private double costUnit() {
        double largest = IntStream.range(0, columnOf.length)
                .mapToDouble(j -> problem.typicalCosts()[j] * units.columns()[j])
                .max()
                .orElse(0);
        return largest > 0 ? largest : 1;
    }

    private double spreadUnit() {
        double unit = problem.region().radius()
                * Vectors.dotOfSizes(
                        problem.region().standardErrors(), Vectors.pick(units.columns(), problem.columns()))
                / problem.dimension();
        return unit > 0 ? unit : costUnit;
    }

    private void addLinearRows() {
        Arrays.fill(rowPlaces, NONE);
        Arrays.fill(boundPlaces, NONE);
        for (int i = 0; i < rows.size(); i++) {
            Constraint row = rows.get(i);
            equalities[i] = row.lower() == row.upper();
            if (equalities[i]) {
                rowPlaces[2 * i + 1] = builder.equalTo(terms(row, row.upper(), 1 / units.rows()[i]));
            }
        }
        for (int side = 0; side < rowPlaces.length; side++) {
            Constraint row = rows.get(side / 2);
            double limit = side % 2 == 0 ? row.lower() : row.upper();
            if (!equalities[side / 2] && Double.isFinite(limit)) {
                rowPlaces[side] = builder.atMost(terms(row, limit, outward(side) / units.rows()[side / 2]));
            }
        }
        for (int side = 0; side < boundPlaces.length; side++) {
            if (columnOf[side / 2] != NONE && Double.isFinite(bound(side))) {
                boundPlaces[side] = builder.term(columnOf[side / 2], outward(side))
                        .atMost(outward(side) * bound(side) / units.columns()[side / 2]);
            }
        }
    }

    /** The linear rows of every spread come first, and then the cones. */
    private void addSpreads(double[] backOff, Job job) {
        List<Spread> all =
                Stream.concat(limits.stream(), Stream.ofNullable(objective)).toList();
        for (int k = 0; k < all.size(); k++) {
            Spread spread = all.get(k);
            if (k < limits.size() && spread.helper != NONE) {
                IntStream.range(0, spread.helpers()).forEach(entry -> builder.term(spread.helper + entry, 1));
                spread.pricePlace = builder.atMost(room(k, backOff[k]));
            }
            if (!spread.round) {
                spread.addRows();
            }
        }
        for (int k = 0; k < all.size(); k++) {
            job.checkpoint();
            Spread spread = all.get(k);
            if (spread.round && spread.helper == NONE) {
                spread.pricePlace = builder.coneHead(room(k, backOff[k]));
            } else if (spread.round) {
                builder.term(spread.helper, -1).coneHead(0);
            }
            if (spread.round) {
                spread.addRows();
            }
        }
    }

    private double room(int k, double backOff) {
        UncertainLimit limit = problem.limits().get(k);
        return terms(limit.terms(), limit.sign() * (limit.room() - backOff), limit.sign() / limits.get(k).unit);
    }

    /** Adds a row's terms times the factor, and gives what is left of its limit. */
    private double terms(Constraint row, double limit, double factor) {
        double left = factor * limit;
        double size = Math.abs(left);
        for (int term = 0; term < row.size(); term++) {
            double constant = term(row.column(term), factor * row.coefficient(term));
            left -= constant;
            size += Math.abs(constant);
        }
        // Fixed amounts that meet a limit on paper must not miss it by rounding.
        return Math.abs(left) <= Tolerances.CANCELLATION * size ? 0 : left;
    }

    /** Adds a term, or gives its value if the variable is fixed. */
    private double term(int variable, double coefficient) {
        if (columnOf[variable] == NONE) {
            return coefficient * variables.get(variable).lower();
        }
        builder.term(columnOf[variable], coefficient * units.columns()[variable]);
        return 0;
    }

    private static int outward(int side) {
        return side % 2 == 0 ? -1 : 1;
    }

    private double bound(int side) {
        return side % 2 == 0
                ? variables.get(side / 2).lower()
                : variables.get(side / 2).upper();
    }

    /**
     * The solver's amounts, within their bounds.
     *
     * @param snapped whether to put an amount exactly on a bound that binds, and at zero if it is all but zero
     */
    double[] plan(InteriorPoint solver, boolean snapped) {
        return plan(solver, solver.primal(), snapped);
    }

    /** Snapped, with the other amounts making up for that. */
    double[] polishedPlan(InteriorPoint solver) {
        return plan(solver, solver.primalOnBounds(), true);
    }

    private double[] plan(InteriorPoint solver, double[] primal, boolean snapped) {
        double[] x = new double[columnOf.length];
        for (int j = 0; j < x.length; j++) {
            double scaled = columnOf[j] == NONE ? 0 : primal[columnOf[j]];
            x[j] = snapped && Math.abs(scaled) < Tolerances.INTERIOR_ZERO ? 0 : scaled * units.columns()[j];
            double lower = snapped ? tightness(solver, boundPlaces[2 * j]) : 0;
            double upper = snapped ? tightness(solver, boundPlaces[2 * j + 1]) : 0;
            if (Math.max(lower, upper) > 1) {
                x[j] = bound(2 * j + (upper > lower ? 1 : 0));
            }
            x[j] = variables.get(j).tidy(x[j], Tolerances.VALUE_ROUNDING * units.columns()[j]);
        }
        return x;
    }

    private static double tightness(InteriorPoint solver, int place) {
        return place == NONE ? 0 : solver.tightness(place);
    }

    /** The solver's ray, without the entries that are only its error. */
    double[] ray(InteriorPoint solver) {
        double[] primal = solver.primal();
        double largest = Arrays.stream(primal).map(Math::abs).max().orElse(1);
        double[] ray = new double[columnOf.length];
        for (int j = 0; j < ray.length; j++) {
            double step = columnOf[j] == NONE ? 0 : primal[columnOf[j]] / largest;
            boolean open = Double.isInfinite(bound(2 * j + (step > 0 ? 1 : 0)));
            ray[j] = open && Math.abs(step) > Tolerances.INTERIOR_ZERO ? step * units.columns()[j] : 0;
        }
        return ray;
    }

    /**
     * The prices and the points of the regions that the solver's multipliers give. A limit that does not bind has no price.
     *
     * @param x the plan, whose own worst case stands for such a limit
     */
    Proof proof(InteriorPoint solver, double[] x) {
        double[] dual = solver.dual();
        double[] prices = new double[rows.size() + limits.size()];
        for (int side = 0; side < rowPlaces.length; side++) {
            int place = rowPlaces[side];
            if (place != NONE && (equalities[side / 2] || solver.tightness(place) > Tolerances.LOOSE_LIMIT)) {
                prices[side / 2] += outward(side) * dual[place] * costUnit / units.rows()[side / 2];
            }
        }
        List<double[]> points = new ArrayList<>();
        for (Spread spread : limits) {
            double multiplier = dual[spread.pricePlace];
            boolean binds = solver.tightness(spread.pricePlace) > Tolerances.LOOSE_LIMIT;
            prices[rows.size() + points.size()] = binds ? multiplier * costUnit / spread.unit : 0;
            points.add(
                    binds
                            ? spread.point(dual, multiplier)
                            : problem.limits().get(points.size()).worstPoint(x));
        }
        double[] z =
                objective == null ? new double[problem.dimension()] : objective.point(dual, -objective.unit / costUnit);
        return new Proof(z, prices, points);
    }
}
