package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.lp.LpSolver;

/** Finds the best decision for a problem. */
public final class Search {
    private Search() {}

    /** Runs the search. A job that is stopped gives the best decision so far. */
    public static Finding run(Problem problem, double gapLimit, Job job) {
        Bracket bracket = new Bracket(problem, gapLimit, job);
        try (LpSolver lp = new LpSolver(problem.program(), problem.typicalCosts(), job)) {
            return bracket.finding(new Minimax(problem, lp, bracket, job).run());
        } catch (Stopped stopped) {
            return bracket.finding(stopped.status());
        }
    }
}
