package dev.hedgerow.solve;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.lp.LpSolver;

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
            result =
                    request.method().auto() ? new AutoSolve(request, job).run() : new SolvePipeline(request, job).run();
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
        Job job = new Job();
        job.start(request.limits().seconds());
        try {
            Fits.of(FirstChoices.applied(request, job), job);
        } catch (Stopped | ArithmeticException undecided) {
            // Neither is the request's fault.
        }
    }
}
