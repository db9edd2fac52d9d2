package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.search.constrained.ConeSearch;
import dev.hedgerow.search.continuous.AlternatingAscent;
import dev.hedgerow.search.continuous.BoxMinimax;
import dev.hedgerow.search.continuous.SimplicialDecomposition;
import dev.hedgerow.search.integer.IntegerAscent;
import dev.hedgerow.search.integer.IntegerMinimax;
import dev.hedgerow.search.integer.Subsearches;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.strategy.ScenarioSolver;
import dev.hedgerow.search.strategy.Strategy;

/** Chooses the algorithm for each kind of problem. */
record Strategies(Job job) implements Subsearches {
    Strategy choose(ScenarioSolver scenarios, Outlook outlook, double gapLimit) {
        Problem problem = scenarios.problem();
        if (!problem.program().hasIntegers()) {
            return outlook == Outlook.OPTIMISTIC ? new AlternatingAscent(scenarios) : continuous(scenarios);
        }
        return outlook == Outlook.PESSIMISTIC || problem.isCertain()
                ? new IntegerMinimax(scenarios, this, gapLimit, job)
                : new IntegerAscent(scenarios, this, gapLimit, job);
    }

    @Override
    public Strategy continuous(ScenarioSolver scenarios) {
        if (!scenarios.problem().limits().isEmpty()) {
            return new ConeSearch(scenarios, job);
        }
        return switch (scenarios.problem().region().norm()) {
            case EUCLIDEAN -> new SimplicialDecomposition(scenarios, job);
            case MAXIMUM -> new BoxMinimax(scenarios, job);
        };
    }

    @Override
    public SearchResult feasibility(Problem problem) {
        return Search.plain(problem.withoutObjective(), 0, job.aside(Double.MAX_VALUE));
    }
}
