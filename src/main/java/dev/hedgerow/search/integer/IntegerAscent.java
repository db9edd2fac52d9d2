package dev.hedgerow.search.integer;

import dev.hedgerow.job.Job;
import dev.hedgerow.search.continuous.AlternatingAscent;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.ValuedPlan;
import dev.hedgerow.search.strategy.ScenarioSolver;
import dev.hedgerow.search.strategy.SearchBounds;
import dev.hedgerow.search.strategy.Strategy;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The optimistic search with integers. An integer program for each annealing trial would be too slow, so the walk goes
 * over the relaxation, and integer climbs start from where it began and from the best that it saw.
 */
public final class IntegerAscent implements Strategy {
    private final ScenarioSolver relaxation;
    private final ScenarioSolver whole;
    private final AlternatingAscent climb;
    private final Set<List<Double>> starts = new HashSet<>();
    private double @Nullable [] first;
    private @Nullable ValuedPlan highest;

    public IntegerAscent(ScenarioSolver scenarios, Subsearches subsearches, double gapLimit, Job job) {
        Problem problem = scenarios.problem();
        this.relaxation = new ScenarioSolver(problem, scenarios.optimizer(), SearchBounds.nested(problem, gapLimit));
        this.whole = new ScenarioSolver(problem, new IntegerOptimizer(scenarios, subsearches, job), scenarios.bounds());
        this.climb = new AlternatingAscent(whole);
    }

    @Override
    public double valueAt(double[] z) {
        ScenarioSolver.Solution solution = relaxation.at(z);
        if (solution.ray()) {
            throw whole.unbounded(solution.priced().x());
        }
        if (first == null) {
            first = z;
        }
        if (highest == null || solution.priced().atBest() > highest.atBest()) {
            highest = solution.priced();
        }
        return solution.value();
    }

    @Override
    public void polish() {
        if (first != null && highest != null) {
            for (double[] z : List.of(first, whole.problem().region().extreme(highest.exposure()))) {
                if (starts.add(Arrays.stream(z).boxed().toList())) {
                    climb.valueAt(z);
                    climb.polish();
                }
            }
        }
        first = null;
        highest = null;
    }

    @Override
    public void run() {
        climb.run();
    }
}
