package dev.hedgerow.search.integer;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.MipOutcome;
import dev.hedgerow.lp.MipSolver;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.strategy.NoOptimum;
import dev.hedgerow.search.strategy.SearchBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** What the integer searches share. */
public final class Integers {
    /** From this amount on, SCIP's relative tolerance is a hundredth of a unit. */
    private static final double LARGE = 1e5;

    private Integers() {}

    /** The problem with each integer variable's bounds drawn in to whole numbers. */
    public static Problem withWholeBounds(Problem problem) {
        return withIntegers(problem, (j, each) -> each.between(Math.ceil(each.lower()), Math.floor(each.upper())));
    }

    /** The continuous problem that is left when the integers have their values in x. */
    static Problem fixedAt(Problem problem, double[] x) {
        return withIntegers(problem, (j, each) -> each.between(x[j], x[j]));
    }

    /** The values of the integer variables alone. */
    static List<Double> assignment(Problem problem, double[] x) {
        // Adding zero turns -0.0 into 0.0.
        return IntStream.range(0, x.length)
                .filter(j -> problem.program().variables().get(j).integer())
                .mapToObj(j -> x[j] + 0.0)
                .toList();
    }

    static boolean isPure(Problem problem) {
        return problem.program().variables().stream().allMatch(each -> each.integer() || each.lower() == each.upper());
    }

    /**
     * Solves the integer program at these costs, with SCIP. If it finds no point, or the amounts are so large that its
     * tolerances near a whole unit, {@link VerifiedBranchAndBound} checks its answer.
     *
     * @param relaxed the relaxation's optimum; empty if that is not known
     */
    public static MipOutcome maximize(
            Problem problem, double[] costs, double gap, double[] relaxed, Subsearches subsearches, Job job) {
        MipOutcome outcome = new MipSolver(problem.program(), problem.hints(), job).maximize(costs, gap);
        double[] x = outcome.point();
        if (job.shouldStop() || (x != null && !isLarge(x) && !isLarge(relaxed))) {
            return outcome;
        }
        Problem known = problem.atCosts(costs);
        SearchBounds bounds = SearchBounds.nested(known, gap);
        if (x != null && meetsRows(problem, x)) {
            bounds.offer(known.price(x));
        }
        VerifiedBranchAndBound tree = new VerifiedBranchAndBound(known, bounds, subsearches, gap, job);
        tree.searchBriefly();
        if (!bounds.isClosed()) {
            bounds.offerSolversBound(outcome.bound(), outcome.tolerance());
        }
        if (!bounds.isClosed() && (bounds.best().isPresent() || !outcome.isInfeasible() || isLarge(relaxed))) {
            tree.searchThoroughly();
        }
        return bounds.best()
                .map(best -> new MipOutcome(best.x(), bounds.settledBound(), bounds.boundRounding()))
                .orElse(tree.foundNoPoint() ? MipOutcome.INFEASIBLE : outcome);
    }

    /** Whether SCIP's point meets the rows as closely as an LP's would. */
    static boolean meetsRows(Problem problem, double[] x) {
        return problem.program().constraints().stream()
                .allMatch(row -> row.breach(x)
                        <= Tolerances.LP_ERROR * row.magnitude(x)
                                + Tolerances.SCIP_ROW_ERROR * Math.min(1, row.magnitude(x)));
    }

    static boolean isLarge(double[] x) {
        return Arrays.stream(x).anyMatch(amount -> Math.abs(amount) > LARGE);
    }

    /** The point of a solve that must give one, unless the program is infeasible or the job was stopped. */
    static double[] requirePoint(MipOutcome outcome, Job job) {
        double[] point = outcome.point();
        if (point != null) {
            return point;
        }
        if (outcome.isInfeasible()) {
            throw NoOptimum.noWholePoint();
        }
        job.checkpoint();
        throw new ArithmeticException("The integer solver found no answer that passes the check against the model."
                + " Its numbers may span too many orders of magnitude.");
    }

    private static Problem withIntegers(Problem problem, BiFunction<Integer, Variable, Variable> replacement) {
        List<Variable> variables = new ArrayList<>(problem.program().variables());
        for (int j = 0; j < variables.size(); j++) {
            if (variables.get(j).integer()) {
                variables.set(j, replacement.apply(j, variables.get(j)));
            }
        }
        return problem.over(problem.program().over(variables));
    }
}
