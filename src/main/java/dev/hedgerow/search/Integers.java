package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.MipOutcome;
import dev.hedgerow.lp.MipSolver;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What the integer searches share. */
final class Integers {
    /** From this amount on, SCIP's relative tolerance is a hundredth of a unit. */
    private static final double LARGE = 1e5;

    private Integers() {}

    /** The problem with each integer variable's bounds drawn in to whole numbers. */
    static Problem withWholeBounds(Problem problem) {
        List<Variable> variables = problem.program().variables();
        return withIntegers(
                problem,
                j -> variables
                        .get(j)
                        .between(
                                Math.ceil(variables.get(j).lower()),
                                Math.floor(variables.get(j).upper())));
    }

    /** The continuous problem that is left when the integers have their values in x. */
    static Problem fixedAt(Problem problem, double[] x) {
        return withIntegers(problem, j -> problem.program().variables().get(j).between(x[j], x[j]));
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
     * tolerances near a whole unit, {@link BranchAndBound} gives a second opinion.
     *
     * @param relaxed the relaxation's optimum; empty if that is not known
     */
    static MipOutcome maximize(Problem problem, double[] costs, double gap, double[] relaxed, Job job) {
        MipOutcome outcome = new MipSolver(problem.program(), problem.hints(), job).maximize(costs, gap);
        double[] x = outcome.point();
        if (job.shouldStop() || (x != null && !isLarge(x) && !isLarge(relaxed))) {
            return outcome;
        }
        Problem known = problem.atCosts(costs);
        Bracket bracket = Bracket.silent(known, gap, job);
        if (x != null && meetsRows(problem, x)) {
            bracket.offer(known.price(x));
        }
        BranchAndBound tree = new BranchAndBound(known, bracket, gap, job);
        tree.glance();
        if (!bracket.isClosed()) {
            bracket.offerSolversBound(outcome.bound(), outcome.tolerance());
        }
        if (!bracket.isClosed() && (bracket.best().isPresent() || !outcome.isInfeasible() || isLarge(relaxed))) {
            tree.persist();
        }
        return bracket.best()
                .map(best -> new MipOutcome(best.x(), bracket.settledBound(), bracket.boundRounding()))
                .orElse(tree.foundNoPoint() ? MipOutcome.INFEASIBLE : outcome);
    }

    /** Whether SCIP's point meets the rows as closely as an LP's would. */
    static boolean meetsRows(Problem problem, double[] x) {
        return problem.program().constraints().stream()
                .allMatch(row -> row.breach(x) <= 1e-9 * row.magnitude(x) + 1e-6 * Math.min(1, row.magnitude(x)));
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

    private static Problem withIntegers(Problem problem, IntFunction<Variable> replacement) {
        LinearProgram program = problem.program();
        List<Variable> variables = IntStream.range(0, program.variables().size())
                .mapToObj(j -> program.variables().get(j).integer()
                        ? replacement.apply(j)
                        : program.variables().get(j))
                .toList();
        return problem.over(program.over(variables));
    }
}
