package dev.hedgerow.search;

import dev.hedgerow.lp.LinearOptimizer;
import dev.hedgerow.region.Region;
import dev.hedgerow.search.continuous.OptimalFace;
import dev.hedgerow.search.continuous.SimplicialDecomposition;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.strategy.NoOptimum;
import dev.hedgerow.search.strategy.ScenarioSolver;
import dev.hedgerow.search.strategy.SearchBounds;
import java.util.function.IntFunction;

/**
 * Shrinks the radius to the fewest directions that still cover the rank of its optimal face (after Cox and Shi, 2023).
 * Every radius is searched with the same LP solver, and from the vertices of the last.
 */
final class RadiusTightening {
    private final IntFunction<Region> regions;
    private final SearchProgress progress;
    private SimplicialDecomposition latest;
    private ScenarioSolver accepted;
    private int directions;

    /** Starts from a finished search at the full radius. */
    RadiusTightening(ScenarioSolver full, SimplicialDecomposition search, Search.Radii radii, SearchProgress progress) {
        this.regions = radii.regions();
        this.progress = progress;
        this.latest = search;
        this.accepted = full;
        this.directions = radii.most();
    }

    /** The problem and the bounds at the smallest radius that has passed the check so far. */
    ScenarioSolver accepted() {
        return accepted;
    }

    int directions() {
        return directions;
    }

    void run() {
        int most = directions;
        LinearOptimizer optimizer = accepted.optimizer();
        latest.runToTheEnd();
        int rank = OptimalFace.directions(accepted.problem(), optimizer, latest.master(), most);
        while (rank < directions) {
            int tried = rank;
            Problem problem = accepted.problem().within(regions.apply(tried));
            // Progress shows the last accepted radius until this one is accepted.
            SearchBounds bounds = accepted.bounds().resized(problem, unused -> progress.iteration(accepted.bounds()));
            ScenarioSolver trial = new ScenarioSolver(problem, optimizer, bounds);
            rank = search(trial) ? OptimalFace.directions(problem, optimizer, latest.master(), most) : tried + 1;
            if (rank <= tried) {
                accepted = trial;
                directions = tried;
                bounds.endIteration();
            }
        }
    }

    /** False if the radius leaves the objective with no limit, or the optimum with no proof. */
    private boolean search(ScenarioSolver trial) {
        try {
            latest = new SimplicialDecomposition(trial, latest, progress.job());
            latest.runToTheEnd();
        } catch (NoOptimum unbounded) {
            if (trial.problem().farLimits().anyAside()) {
                throw unbounded;
            }
            return false;
        }
        trial.bounds().checkProof();
        return trial.bounds().isClosed();
    }
}
