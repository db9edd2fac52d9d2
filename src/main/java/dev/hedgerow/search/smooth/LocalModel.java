package dev.hedgerow.search.smooth;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.Search;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.SearchResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The model with some variables and rows added, to be solved by the linear searches. Their integers and regions stay as they are. */
final class LocalModel {
    static final double NONE = Double.POSITIVE_INFINITY;

    private static final double GAP = 1e-6;

    private final Problem base;
    private final List<Variable> variables;
    private final List<Constraint> rows;

    /** @param bounds the base's variables, as narrow and as whole as this model needs them */
    LocalModel(Problem base, List<Variable> bounds) {
        this.base = base;
        this.variables = new ArrayList<>(bounds);
        this.rows = new ArrayList<>(base.program().constraints());
    }

    /** The same with no objective of its own. */
    static LocalModel costless(Problem base, List<Variable> bounds) {
        return new LocalModel(
                base.withoutObjective(),
                bounds.stream().map(each -> each.costing(0)).toList());
    }

    /** The point whose curved amounts are nearest to these, by the sum of their distances as shares of their widths. */
    static double @Nullable [] nearest(CurvedProblem problem, List<Variable> bounds, double[] target, Job job) {
        LocalModel model = costless(problem.base(), bounds);
        for (int k = 0; k < problem.places().length; k++) {
            int column = problem.places()[k];
            double width = problem.width(k);
            if (width > 0) {
                model.add(
                        new int[] {column, model.variable(0, -1), model.variable(0, -1)},
                        new double[] {1, -width, width},
                        target[column],
                        target[column]);
            }
        }
        return model.point(model.solve(job));
    }

    /** Adds a variable of which each unit is worth this much, and gives its column. */
    int variable(double lower, double worth) {
        variables.add(new Variable(
                "\0local" + variables.size(),
                lower,
                NONE,
                base.program().sense().sign() * worth,
                false));
        return variables.size() - 1;
    }

    void add(int[] columns, double[] coefficients, double lower, double upper) {
        rows.add(new Constraint("", columns, coefficients, lower, upper));
    }

    void add(Constraint row) {
        rows.add(row);
    }

    /** A solver that loses its precision on one local model only ends that step. */
    SearchResult solve(Job job) {
        Problem local = new Problem(
                new LinearProgram(base.program().sense(), variables, rows, 0),
                base.columns(),
                base.region(),
                0,
                base.limits());
        Job aside = job.aside(Double.MAX_VALUE);
        try {
            return Search.plain(local, GAP, aside);
        } catch (ArithmeticException beyondPrecision) {
            return SearchResult.none(Status.FAILED);
        } finally {
            job.add(Job.Count.LP_SOLVES, aside.count(Job.Count.LP_SOLVES));
            job.checkpoint();
        }
    }

    /** The base's part of the solution; null if there is none. */
    double @Nullable [] point(SearchResult result) {
        return result.best() == null
                ? null
                : Arrays.copyOf(result.best().x(), base.program().variables().size());
    }
}
