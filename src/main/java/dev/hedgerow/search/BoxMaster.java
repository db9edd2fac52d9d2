package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.MipOutcome;
import dev.hedgerow.lp.MipSolver;

/** The worst value over a box, which is exact from the start: a variable of either sign pays on a helper t &ge; |x|. */
final class BoxMaster implements Master {
    private final MipSolver mip;
    private final double[] costs;

    BoxMaster(Problem problem, Job job) {
        this.mip = new MipSolver(problem.program(), problem.typicalCosts(), job);
        this.costs = problem.costsAt(Vectors.times(-1, problem.signs()));
        double[] halfWidths = problem.halfWidths();
        for (int k : problem.unsigned()) {
            double unit = mip.unit(problem.column(k));
            int[] pair = {mip.addVariable(0, -halfWidths[k], unit), problem.column(k)};
            mip.addRow(pair, new double[] {1, -1}, Double.POSITIVE_INFINITY, unit);
            mip.addRow(pair, new double[] {1, 1}, Double.POSITIVE_INFINITY, unit);
        }
    }

    @Override
    public void cutAt(double[] z) {
        // Every cut is already implied.
    }

    @Override
    public MipOutcome solve(double gap) {
        return mip.maximize(costs, gap);
    }
}
