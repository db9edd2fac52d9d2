package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.Oracle;
import dev.hedgerow.region.Region;
import java.util.function.IntFunction;

/**
 * Shrinks the radius to the fewest directions whose optimum feels no more than it insures (after Cox and Shi, 2023).
 * Every radius is searched with the same LP solver, and from the vertices of the last.
 */
final class Tightening {
    private final Oracle oracle;
    private final IntFunction<Region> regions;
    private final double gapLimit;
    private final Job job;
    private Minimax latest;
    private Prober earned;
    private int directions;

    /** Takes over from a finished search at the full radius. */
    Tightening(Prober full, Minimax search, Search.Radii radii, double gapLimit, Job job) {
        this.oracle = full.oracle();
        this.regions = radii.regions();
        this.gapLimit = gapLimit;
        this.job = job;
        this.latest = search;
        this.earned = full;
        this.directions = radii.most();
    }

    /** The problem and the bracket at the smallest radius that has been earned so far. */
    Prober earned() {
        return earned;
    }

    int directions() {
        return directions;
    }

    void run() {
        int most = directions;
        latest.runToTheEnd();
        int felt = Face.directions(earned.problem(), oracle, latest.hull(), most);
        while (felt < directions) {
            int tried = felt;
            Problem problem = earned.problem().within(regions.apply(tried));
            Prober trial = new Prober(problem, oracle, earned.bracket().trial(problem, gapLimit));
            felt = search(trial) ? Face.directions(problem, oracle, latest.hull(), most) : tried + 1;
            if (felt <= tried) {
                earned = trial;
                directions = tried;
                trial.bracket().takeOver();
            }
        }
    }

    /** False if the radius leaves the objective with no limit, or the optimum with no proof. */
    private boolean search(Prober trial) {
        try {
            latest = new Minimax(trial, latest, job);
            latest.runToTheEnd();
        } catch (NoOptimum unbounded) {
            if (trial.problem().farLimits().anyAside()) {
                throw unbounded;
            }
            return false;
        }
        trial.bracket().checkProof();
        return trial.bracket().isClosed();
    }
}
