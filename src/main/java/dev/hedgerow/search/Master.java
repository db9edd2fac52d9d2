package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.MipOutcome;
import dev.hedgerow.lp.MipSolver;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An integer program that values no decision below its worst value and shuts none out, and comes closer with each cut. */
final class Master {
    /** The first tangents' distances from the relaxation's direction, in typical entries of a unit vector. */
    private static final double[] GRID = {-1.6, -0.9, -0.5, -0.2, 0.2, 0.5, 0.9, 1.6};

    private final Problem problem;
    private final MipSolver mip;
    private final @Nullable SpreadCuts objective;
    private final List<SpreadCuts> limits = new ArrayList<>();

    /** Starts from the relaxation's optimum. */
    Master(Problem problem, Bracket relaxed, Job job) {
        this.problem = problem;
        this.mip = new MipSolver(problem.program(), problem.hints(), job);
        ValuedPlan near = relaxed.best()
                .orElseGet(() ->
                        problem.price(new double[problem.program().variables().size()]));
        this.objective = problem.isCertain() ? null : problem.envelopeIn(mip, near.spread(), job);
        if (objective != null) {
            objective.cutAround(Vectors.times(-1, relaxed.boundPoint()), GRID);
        }
        for (UncertainLimit limit : problem.limits()) {
            SpreadCuts envelope = new SpreadCuts(mip, limit.region(), limit.places(), limit.spread(near.x()), 0, job);
            envelope.cutAround(limit.worstPoint(near.x()), GRID);
            limit.addTo(mip, new double[limit.places().length], envelope, limit.unitIn(mip, near.x()) / 10);
            limits.add(envelope);
        }
        cutLimits(relaxed.limitPoints());
    }

    /** Makes the program exact where this bracket's proof is. */
    void cutAt(Bracket proved) {
        if (objective != null) {
            objective.cutAround(Vectors.times(-1, proved.boundPoint()));
        }
        cutLimits(proved.limitPoints());
    }

    /** Shuts out a point that misses a worst case. */
    void cutOff(double[] x) {
        for (int k = 0; k < limits.size(); k++) {
            UncertainLimit limit = problem.limits().get(k);
            if (!limit.admits(x)) {
                limits.get(k).cutAround(limit.worstPoint(x));
            }
        }
    }

    MipOutcome solve(double gap) {
        return mip.maximize(problem.costsAt(new double[problem.dimension()]), gap);
    }

    private void cutLimits(List<double[]> points) {
        for (int k = 0; k < points.size(); k++) {
            limits.get(k).cutAround(points.get(k));
        }
    }
}
