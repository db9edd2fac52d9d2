package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.Oracle;
import org.jspecify.annotations.Nullable;

/** Answers with integer optima. Rays are the relaxation's: a feasible integer program with rational data has the same. */
final class IntegerOracle implements Oracle {
    private final Problem problem;
    private final Oracle relaxation;

    private final Bracket bracket;
    private final Job job;

    /** The bracket takes the incumbent of a solve that is stopped. */
    IntegerOracle(Problem problem, Oracle relaxation, Bracket bracket, Job job) {
        this.problem = problem;
        this.relaxation = relaxation;

        this.bracket = bracket;
        this.job = job;
    }

    @Override
    public Answer maximize(double[] costs) {
        Answer relaxed = relaxation.maximize(costs);
        if (!(relaxed instanceof Answer.Vertex vertex)
                || Integers.assignment(problem, vertex.point()).stream().allMatch(value -> value == Math.rint(value))) {
            return relaxed;
        }
        double[] x = Integers.requirePoint(Integers.maximize(problem, costs, 0, vertex.point(), job), job);
        bracket.offer(problem.price(x));
        job.checkpoint();
        return new Answer.Vertex(x, new double[0]);
    }

    @Override
    public Answer.@Nullable Ray risingRay(double[] costs) {
        return relaxation.risingRay(costs);
    }
}
