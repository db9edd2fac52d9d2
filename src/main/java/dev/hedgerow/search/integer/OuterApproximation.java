package dev.hedgerow.search.integer;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.MipOutcome;
import dev.hedgerow.lp.MipSolver;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.UncertainLimit;
import dev.hedgerow.search.problem.ValuedPlan;
import dev.hedgerow.search.strategy.SearchBounds;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The master problem of outer approximation: an integer linear relaxation, tightened by each cut. */
final class OuterApproximation {
    /** The first tangents' distances from the relaxation's direction, in typical entries of a unit vector. */
    private static final double[] GRID = {-1.6, -0.9, -0.5, -0.2, 0.2, 0.5, 0.9, 1.6};

    private final Problem problem;
    private final MipSolver mip;
    private final @Nullable SpreadCuts objective;
    private final List<SpreadCuts> limits = new ArrayList<>();

    /** Starts from the relaxation's optimum. */
    OuterApproximation(Problem problem, SearchBounds relaxed, Job job) {
        this.problem = problem;
        this.mip = new MipSolver(problem.program(), problem.hints(), job);
        double[] origin = new double[problem.program().variables().size()];
        ValuedPlan near = relaxed.best().orElseGet(() -> problem.price(origin));
        this.objective = problem.isCertain()
                ? null
                : new SpreadCuts(mip, problem.region(), problem.columns(), near.spread(), -1, job);
        if (objective != null) {
            objective.cutAround(Vectors.times(-1, relaxed.boundPoint()), GRID);
        }
        for (UncertainLimit limit : problem.limits()) {
            SpreadCuts envelope = new SpreadCuts(mip, limit.region(), limit.places(), limit.spread(near.x()), 0, job);
            envelope.cutAround(limit.worstPoint(near.x()), GRID);
            limit.addTo(mip, new double[limit.places().length], limit.unitIn(mip, near.x()) / 10, envelope.spread());
            limits.add(envelope);
        }
        cutLimits(relaxed.limitPoints());
    }

    /** Makes the program exact where the proof of these bounds is. */
    void cutAt(SearchBounds proved) {
        if (objective != null) {
            objective.cutAround(Vectors.times(-1, proved.boundPoint()));
        }
        cutLimits(proved.limitPoints());
    }

    /** Cuts off a point that violates an uncertain limit. */
    void cutOff(double[] x) {
        for (int k = 0; k < limits.size(); k++) {
            UncertainLimit limit = problem.limits().get(k);
            if (!limit.admits(x)) {
                limits.get(k).cutAround(limit.worstPoint(x));
            }
        }
    }

    MipOutcome solve(double gap) {
        return mip.maximize(problem.costsAtCenter(), gap);
    }

    private void cutLimits(List<double[]> points) {
        for (int k = 0; k < points.size(); k++) {
            limits.get(k).cutAround(points.get(k));
        }
    }
}
