package dev.hedgerow.search.integer;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.LinearOptimizer;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.strategy.ScenarioSolver;
import org.jspecify.annotations.Nullable;

/** Answers with integer optima. Rays are the relaxation's: a feasible integer program with rational data has the same. */
public record IntegerOptimizer(ScenarioSolver relaxation, Subsearches subsearches, Job job) implements LinearOptimizer {
    @Override
    public Answer maximize(double[] costs) {
        Problem problem = relaxation.problem();
        Answer relaxed = relaxation.optimizer().maximize(costs);
        if (!(relaxed instanceof Answer.Vertex vertex)
                || Integers.assignment(problem, vertex.point()).stream().allMatch(value -> value == Math.rint(value))) {
            return relaxed;
        }
        double[] x = Integers.requirePoint(Integers.maximize(problem, costs, 0, vertex.point(), subsearches, job), job);
        // A solve that was stopped still contributes its best point.
        relaxation.bounds().offer(problem.price(x));
        job.checkpoint();
        return new Answer.Vertex(x, new double[0]);
    }

    @Override
    public Answer.@Nullable Ray risingRay(double[] costs) {
        return relaxation.optimizer().risingRay(costs);
    }
}
