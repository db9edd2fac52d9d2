package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.MipOutcome;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What the integer searches share. */
final class Integers {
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
        return problem.program().variables().stream().allMatch(Variable::integer);
    }

    /** The point of a solve that must give one, unless the program is infeasible or the job was stopped. */
    static double[] requirePoint(MipOutcome outcome, Job job) {
        double[] point = outcome.point();
        if (point != null) {
            return point;
        }
        if (outcome.isInfeasible()) {
            throw NoOptimum.infeasible();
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
        return problem.over(new LinearProgram(program.sense(), variables, program.constraints(), program.offset()));
    }
}
