package dev.hedgerow.solve;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Shifted;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.UncertainLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A formulation in amounts that are measured from an origin. A solver's tolerances are shares of the numbers that it
 * sees. From an origin near the plan it sees the steps, so that a gain of 1 is not lost beside amounts of 1e9.
 */
final class Translation {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** A variable that keeps this far from zero, in whole steps or in widths of its range, is measured from its bound. */
    private static final double FAR = 1e3;

    /** What is lost, as a share of the terms, when the origin's part is taken off a limit. */
    private static final double CANCELLED = 1e-15;

    /** A limit that loses less than this share of itself is left as it is. */
    private static final double UNNOTICED = 1e-11;

    /** A value is judged to 1e-11 of its terms, but to 1e-15 of those that the baseline cancels. */
    private static final double HIDDEN = 1e-4;

    private final LinearProgram source;
    private final double[] origin;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Constraint> rows = new ArrayList<>();

    /** For each helper, its amount for the steps from the origin. */
    private final List<ToDoubleFunction<double[]>> helpers = new ArrayList<>();

    private final Problem problem;

    /** @param near where the plan is expected to be, or empty for the baseline or the nearest bounds */
    Translation(Formulation formulation, List<UncertainLimit> limits, double[] near) {
        this.source = formulation.program();
        double[] baseline = formulation.baseline();
        this.origin = new double[baseline.length];
        for (int j = 0; j < origin.length; j++) {
            Variable variable = whole(source.variables().get(j));
            origin[j] = originOf(variable, near.length == 0 ? baseline[j] : near[j]);
            variables.add(
                    origin[j] == 0
                            ? variable
                            : variable.between(variable.lower() - origin[j], variable.upper() - origin[j]));
        }
        source.constraints().forEach(row -> rows.add(shifted(row)));
        int[] estimated = formulation.estimatedCosts();
        double[] known = source.costs();
        Arrays.stream(estimated).forEach(j -> known[j] = 0);
        int[] steps = Arrays.stream(estimated).map(j -> stepOf(j, baseline[j])).toArray();
        double constant = IntStream.range(0, known.length)
                .mapToDouble(j -> known[j] * (origin[j] - baseline[j]))
                .sum();
        int one = constant != 0 || limits.stream().anyMatch(this::isMoved) ? helper(1, 1, constant, step -> 1) : -1;
        double cancelled = Vectors.dotOfSizes(known, baseline)
                + Vectors.dotOfSizes(formulation.region().center(), Vectors.pick(baseline, estimated));
        this.problem = new Problem(
                new LinearProgram(source.sense(), variables, rows, source.offset()),
                steps,
                formulation.region(),
                HIDDEN * cancelled,
                limits.stream().map(limit -> shifted(limit, one)).toList());
    }

    double[] origin() {
        return origin;
    }

    Problem problem() {
        return problem;
    }

    /** The formulation's amounts at a point of the problem. */
    double[] amounts(double[] steps) {
        return IntStream.range(0, origin.length)
                .mapToDouble(j -> origin[j] == 0
                        ? steps[j]
                        : whole(source.variables().get(j))
                                .tidy(origin[j] + steps[j], 2 * Math.ulp(Math.abs(origin[j]) + Math.abs(steps[j]))))
                .toArray();
    }

    /** The problem's point for these amounts. */
    double[] steps(double[] amounts) {
        double[] steps = Arrays.copyOf(amounts, variables.size());
        Vectors.add(steps, -1, origin, 0, origin.length);
        for (int h = 0; h < helpers.size(); h++) {
            steps[origin.length + h] = helpers.get(h).applyAsDouble(steps);
        }
        return steps;
    }

    private static Variable whole(Variable variable) {
        return variable.integer()
                ? variable.between(Math.ceil(variable.lower()), Math.floor(variable.upper()))
                : variable;
    }

    private static double originOf(Variable variable, double near) {
        double nearest = variable.tidy(variable.integer() ? Math.rint(near) : near, 0);
        double step =
                variable.integer() ? 1 : Math.max(variable.upper() - variable.lower(), Math.abs(nearest) > FAR ? 0 : 1);
        return variable.lower() <= variable.upper() && (near != 0 || Math.abs(nearest) > FAR * step) ? nearest : 0;
    }

    private Constraint shifted(Constraint row) {
        double rounding = CANCELLED * row.magnitude(origin);
        if (rounding == 0) {
            return row;
        }
        double activity = row.activity(origin);
        return row.between(eased(row.lower() - activity, -rounding), eased(row.upper() - activity, rounding));
    }

    /** A limit that held on paper must not be missed by the rounding of the origin's terms. */
    private static double eased(double limit, double rounding) {
        if (Math.abs(limit) <= Math.abs(rounding)) {
            return 0;
        }
        return Math.abs(rounding) <= UNNOTICED * Math.abs(limit) ? limit : limit + rounding / 2;
    }

    private boolean isMoved(UncertainLimit limit) {
        return Arrays.stream(limit.places()).anyMatch(j -> origin[j] != 0);
    }

    private UncertainLimit shifted(UncertainLimit limit, int one) {
        Constraint terms = rows.get(limit.row());
        return isMoved(limit)
                ? new UncertainLimit(
                        limit.row(),
                        terms.with(one, 0),
                        IntStream.concat(Arrays.stream(limit.places()), IntStream.of(one))
                                .toArray(),
                        new Shifted(limit.region(), Vectors.pick(origin, limit.places())),
                        limit.sign(),
                        limit.margin())
                : new UncertainLimit(limit.row(), terms, limit.places(), limit.region(), limit.sign(), limit.margin());
    }

    /** The column that holds a variable's step from the baseline, which is what its estimated cost is paid on. */
    private int stepOf(int column, double baseline) {
        double gap = origin[column] - baseline;
        if (gap == 0) {
            return column;
        }
        Variable step = variables.get(column);
        variables.set(column, step.costing(0));
        // Only its sign: a bound of its own would repeat the variable's, and share its price.
        int helper = helper(
                step.lower() + gap >= 0 ? 0 : -NONE, step.upper() + gap <= 0 ? 0 : NONE, 0, x -> x[column] + gap);
        rows.add(new Constraint("the baseline", new int[] {column, helper}, new double[] {-1, 1}, gap, gap));
        return helper;
    }

    private int helper(double lower, double upper, double cost, ToDoubleFunction<double[]> amount) {
        variables.add(Formulation.helperAt(variables.size(), lower, upper, cost));
        helpers.add(amount);
        return variables.size() - 1;
    }
}
