package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Ellipsoid;
import dev.hedgerow.search.problem.Certificate;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.problem.UncertainLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Proves that a problem has no decision. Each limit may be broken at a price, and the least total breach is searched
 * for. If that is above zero, the proof of its bound is a Farkas certificate.
 */
final class Infeasibility {
    /** Any bound above zero will do. */
    private static final double GAP = 0.5;

    /** The proof gets this long, or ten times as long as the verdict took. */
    private static final double SECONDS = 20;

    private final List<Variable> variables = new ArrayList<>();

    private Infeasibility() {}

    /** Takes all variables as continuous. */
    static Certificate certificate(Problem problem, Job job) {
        if (LpSolver.hasCrossedLimits(problem.program())) {
            return new Certificate.None();
        }
        SearchResult least = Search.plain(
                new Infeasibility().elastic(problem), GAP, job.aside(Math.max(SECONDS, 10 * job.seconds())));
        job.checkpoint();
        int size = problem.program().variables().size();
        return least.best() != null && least.certificate() instanceof Certificate.Dual dual
                ? new Certificate.Farkas(
                        dual.proofs().get(0), Arrays.copyOf(least.best().x(), size))
                : new Certificate.None();
    }

    private Problem elastic(Problem problem) {
        for (Variable each : problem.program().variables()) {
            variables.add(new Variable("x" + variables.size(), each.lower(), each.upper(), 0.0, false));
        }
        double[] units = problem.hints().units(problem.program()).rows();
        List<Constraint> all = new ArrayList<>();
        for (Constraint row : problem.program().constraints()) {
            double unit = units[all.size()];
            all.add(withSlack(withSlack(row, row.lower(), unit), row.upper(), -unit));
        }
        List<UncertainLimit> limits = new ArrayList<>();
        for (UncertainLimit limit : problem.limits()) {
            // The sides of one row need a slack each, so the row at the centre, which they imply, gives way.
            all.set(limit.row(), limit.terms().between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
            limits.add(limit.over(withSlack(limit.terms(), limit.limit(), -limit.sign() * units[limit.row()])));
        }
        return new Problem(
                        new LinearProgram(Sense.MINIMIZE, variables, all, 0), new int[0], Ellipsoid.empty(), 0, limits)
                .scaledAs(problem);
    }

    private Constraint withSlack(Constraint row, double limit, double coefficient) {
        if (Double.isInfinite(limit)) {
            return row;
        }

        variables.add(Variable.named("slack" + variables.size()).costing(1));
        return row.with(variables.size() - 1, coefficient);
    }
}
