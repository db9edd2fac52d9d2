package dev.hedgerow.search.integer;

import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.strategy.ScenarioSolver;
import dev.hedgerow.search.strategy.Strategy;

/** The searches that an integer search runs within itself. The caller supplies them, which avoids a package cycle. */
public interface Subsearches {
    /** The pessimistic search that takes all variables as continuous. */
    Strategy continuous(ScenarioSolver scenarios);

    /** Looks for any decision, whatever its value. */
    SearchResult feasibility(Problem problem);
}
