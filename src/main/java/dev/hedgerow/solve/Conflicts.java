package dev.hedgerow.solve;

import dev.hedgerow.job.Job;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Ellipsoid;
import dev.hedgerow.search.Search;
import dev.hedgerow.search.problem.Decision;
import dev.hedgerow.search.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Names limits that would have to give for an infeasible model to have a decision. It solves the elastic program, in
 * which every constraint may be broken at a price, for the least sum of relative changes; that tends to change few.
 */
final class Conflicts {
    /** The verdict is in hand, so its explanation gets this long, or as long as the verdict took. */
    private static final double SECONDS = 10;

    private static final double GAP = 1e-4;

    /** A breach below this share of its terms is rounding. */
    private static final double ROUNDING = 1e-11;

    private final List<Result.Conflict> found = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();
    private final List<Constraint> rows = new ArrayList<>();

    private Conflicts() {}

    /**
     * Moving every one of these limits by its change makes the model feasible. Empty if none could be worked out.
     *
     * @param elastic only the first so many constraints may give
     */
    static List<Result.Conflict> of(LinearProgram model, int elastic, Job job) {
        Conflicts conflicts = new Conflicts();
        model.variables().forEach(conflicts::keepWithinBounds);
        model.constraints().subList(0, elastic).forEach(conflicts::addElastic);
        conflicts.rows.addAll(
                model.constraints().subList(elastic, model.constraints().size()));
        Decision least = conflicts.solve(job.aside(Math.max(SECONDS, job.seconds())));
        if (least == null) {
            return List.of();
        }
        model.constraints().subList(0, elastic).forEach(row -> conflicts.noteBreaches(row, least.x()));
        return List.copyOf(conflicts.found);
    }

    /** Bounds are facts, such as that an amount is not negative. Only those that contradict each other give. */
    private void keepWithinBounds(Variable variable) {
        double least = variable.integer() ? Math.ceil(variable.lower()) : variable.lower();
        if (least > variable.upper()) {
            found.add(new Result.Conflict(null, variable.name(), "upper", variable.upper(), least - variable.upper()));
        }
        variables.add(new Variable(
                "x" + variables.size(), variable.lower(), Math.max(least, variable.upper()), 0.0, variable.integer()));
    }

    private void addElastic(Constraint row) {
        if (row.lower() > row.upper()) {
            addElastic(row.between(row.lower(), Double.POSITIVE_INFINITY));
            addElastic(row.between(Double.NEGATIVE_INFINITY, row.upper()));
            return;
        }
        IntStream.Builder columns = IntStream.builder();
        DoubleStream.Builder coefficients = DoubleStream.builder();

        for (int term = 0; term < row.size(); term++) {
            columns.add(row.column(term));
            coefficients.add(row.coefficient(term));
        }
        for (int sign : new int[] {1, -1}) {
            double limit = sign > 0 ? row.lower() : row.upper();
            if (Double.isFinite(limit)) {
                double size = Math.max(Math.abs(limit), row.largestCoefficient());
                columns.add(variables.size());
                coefficients.add(sign * (size == 0 ? 1 : size));
                variables.add(Variable.named("give" + variables.size()).costing(1));
            }
        }
        rows.add(new Constraint(
                row.name(), columns.build().toArray(), coefficients.build().toArray(), row.lower(), row.upper()));
    }

    private @Nullable Decision solve(Job aside) {
        Problem elastic =
                new Problem(new LinearProgram(Sense.MINIMIZE, variables, rows, 0), new int[0], Ellipsoid.empty());
        try {
            return Search.plain(elastic, GAP, aside).best();
        } catch (ArithmeticException beyondPrecision) {
            return null;
        }
    }

    private void noteBreaches(Constraint row, double[] x) {
        double activity = row.activity(x);
        double rounding = ROUNDING * row.magnitude(x);
        if (row.lower() - activity > rounding) {
            found.add(new Result.Conflict(row.name(), null, "lower", row.lower(), activity - row.lower()));
        }
        if (activity - row.upper() > rounding) {
            found.add(new Result.Conflict(row.name(), null, "upper", row.upper(), activity - row.upper()));
        }
    }
}
