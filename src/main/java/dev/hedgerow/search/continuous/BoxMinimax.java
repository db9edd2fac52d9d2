package dev.hedgerow.search.continuous;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.strategy.NoOptimum;
import dev.hedgerow.search.strategy.ScenarioSolver;
import dev.hedgerow.search.strategy.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The decision whose worst value over a box is best, by one LP.
 *
 * <p>A variable of fixed sign has one worst cost. Any other pays the box's half-width on a helper t &ge; |x|, and the
 * prices of the helper's two rows say which cost of the box proves the optimum.
 */
public final class BoxMinimax implements Strategy {
    private final ScenarioSolver scenarios;
    private final Problem problem;
    private final Job job;

    public BoxMinimax(ScenarioSolver scenarios, Job job) {
        this.scenarios = scenarios;
        this.problem = scenarios.problem();
        this.job = job;
    }

    @Override
    public double valueAt(double[] z) {
        return scenarios.at(z).value();
    }

    @Override
    public void run() {
        valueAt(new double[problem.dimension()]);
        double[] z = Vectors.times(-1, problem.signs());
        int[] unsigned = problem.unsigned();
        if (unsigned.length > 0) {
            solveWithHelpers(z, unsigned);
        } else {
            scenarios.vertexAt(z);
        }
        scenarios.bounds().endIteration();
    }

    private void solveWithHelpers(double[] z, int[] unsigned) {
        int columns = problem.program().variables().size();
        double[] halfWidths = Vectors.pick(problem.halfWidths(), unsigned);
        double[] costs = Arrays.copyOf(problem.costsAt(z), columns + unsigned.length);
        double[] typical = Arrays.copyOf(problem.typicalCosts(), costs.length);
        for (int h = 0; h < unsigned.length; h++) {
            costs[columns + h] = -halfWidths[h];
            typical[columns + h] = halfWidths[h];
        }
        try (LpSolver lp = new LpSolver(withHelpers(unsigned), problem.hints().withCosts(typical), job)) {
            Answer answer = lp.maximize(costs);
            if (!(answer instanceof Answer.Vertex vertex)) {
                throw answer instanceof Answer.Ray ray
                        ? scenarios.unbounded(Arrays.copyOf(ray.direction(), columns))
                        : NoOptimum.infeasible();
            }
            double[] x = Arrays.copyOf(vertex.point(), columns);
            for (int h = 0; h < unsigned.length; h++) {
                int row = problem.program().constraints().size() + 2 * h;
                double lean = (vertex.prices()[row] - vertex.prices()[row + 1]) / halfWidths[h];
                z[unsigned[h]] = Math.max(-1, Math.min(1, lean));
            }
            scenarios.bounds().offerOptimum(problem.price(x), z, vertex.prices());
        }
    }

    /** The program with the rows t - x &ge; 0 and t + x &ge; 0. Names are places, so that no helper's can clash. */
    private LinearProgram withHelpers(int[] unsigned) {
        List<Variable> variables = new ArrayList<>();
        for (Variable variable : problem.program().variables()) {
            variables.add(
                    Variable.named(Integer.toString(variables.size())).between(variable.lower(), variable.upper()));
        }
        List<Constraint> rows = new ArrayList<>(problem.program().constraints());
        double none = Double.POSITIVE_INFINITY;
        for (int k : unsigned) {
            int[] pair = {variables.size(), problem.columns()[k]};
            variables.add(Variable.named(Integer.toString(variables.size())).between(-none, none));
            rows.add(new Constraint("above", pair, new double[] {1, -1}, 0, none));
            rows.add(new Constraint("below", pair, new double[] {1, 1}, 0, none));
        }
        return new LinearProgram(Sense.MAXIMIZE, variables, rows, 0);
    }
}
