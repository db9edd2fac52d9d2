package dev.hedgerow.solve;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.job.Api;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.region.Ellipsoid;
import dev.hedgerow.region.Region;
import dev.hedgerow.region.Regions;
import dev.hedgerow.search.Finding;
import dev.hedgerow.search.Problem;
import dev.hedgerow.search.Search;

/**
 * Fits the costs, draws a confidence region around them, and searches for the best decision.
 *
 * <pre>{@code
 * Result result = new Solver().solve(Request.of(model, observations));
 * }</pre>
 *
 * <p>One solver serves any number of threads. A wrong request, or a fault of ours, gives a result and not an exception.
 */
@Api
public final class Solver {
    private static final System.Logger LOG = System.getLogger(Solver.class.getName());

    public Result solve(Request request) {
        return solve(request, new Job());
    }

    /** Solves on the calling thread. The job takes the progress, and can be cancelled from another thread. */
    public Result solve(Request request, Job job) {
        Result result;
        try {
            LpSolver.prepare();
            job.start(request.limits().seconds());
            result = run(request, job);
        } catch (Rejection rejection) {
            result = Result.rejected(request.id(), rejection);
        } catch (ArithmeticException numerical) {
            result = Result.failed(request.id(), String.valueOf(numerical.getMessage()));
        } catch (RuntimeException | LinkageError fault) {
            LOG.log(System.Logger.Level.ERROR, "A solve failed", fault);
            result = Result.failed(request.id(), "The solver failed: " + fault);
        }
        try {
            job.report(Progress.finished(result.status(), result.objective(), result.bound(), result.gap()));
        } catch (RuntimeException fault) {
            LOG.log(System.Logger.Level.WARNING, "The listener failed on a job's last event", fault);
        }
        return result;
    }

    /**
     * Throws the {@link Rejection} that a solve would end in, as far as the fit shows it within the request's time limit.
     * It resamples nothing and solves no LP.
     */
    public void check(Request request) {
        Evidence evidence = request.evidence();
        Job job = new Job();
        job.start(request.limits().seconds());
        try {
            if (evidence != null) {
                LinearRow.objective(request.model()).fit(evidence, request.method(), job);
            }
        } catch (Stopped | ArithmeticException undecided) {
            // Neither is the request's fault.
        }
    }

    private static Result run(Request request, Job job) {

        Regions.warnIfUncalibrated(request.method(), job);
        ResultBuilder draft = new ResultBuilder(request, job);
        try {
            Finding finding = Search.run(
                    pose(request, draft, job),
                    request.method(),
                    request.limits().gap(),
                    draft::annealed,
                    job);
            Verification.requireFeasible(request.model(), finding.best());
            Verification.requireFeasible(request.model(), finding.plugIn());
            return draft.finish(finding);
        } catch (Stopped stopped) {
            return draft.finish(Finding.none(stopped.status()));
        }
    }

    /** The first two stages. */
    private static Problem pose(Request request, ResultBuilder draft, Job job) {
        Evidence evidence = request.evidence();
        if (evidence == null) {
            job.warn(
                    "nothing_estimated",
                    "There are no observations and no estimate, so the model's costs are taken as known.");
            draft.drawn(Ellipsoid.empty());
            return new Problem(request.model(), new int[0], Ellipsoid.empty());
        }
        job.report(Progress.of(Phase.ESTIMATING));
        RowFit fit = LinearRow.objective(request.model()).fit(evidence, request.method(), job);
        draft.fitted(fit);
        Region region = fit.region().get();
        draft.drawn(region);
        return new Problem(request.model(), fit.binding().estimated(), region);
    }
}
