package dev.hedgerow.solve;

import dev.hedgerow.fit.Design;
import dev.hedgerow.fit.Estimators;
import dev.hedgerow.fit.Fit;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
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

    private static Result run(Request request, Job job) {

        Regions.warnIfUncalibrated(request.method(), job);
        Draft draft = new Draft(request, job);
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
    private static Problem pose(Request request, Draft draft, Job job) {
        if (request.evidence() instanceof Observations table) {
            return poseByObservations(request.model(), table, draft, job);
        }
        if (request.evidence() instanceof Estimate estimate) {
            return poseByEstimate(request.model(), estimate, draft, job);
        }
        job.warn(
                "nothing_estimated",
                "There are no observations and no estimate, so the model's costs are taken as known.");
        draft.used(Defaults.withoutFit(draft.method()));
        draft.drawn(Ellipsoid.empty());
        return new Problem(request.model(), Binding.NOTHING.estimated(), Ellipsoid.empty());
    }

    private static Problem poseByObservations(LinearProgram model, Observations table, Draft draft, Job job) {
        job.report(Progress.of(Phase.ESTIMATING));
        Binding binding = Binding.of(model, table, job);
        Method method = Defaults.forObservations(draft.method(), binding.names().size(), job);
        draft.used(method);
        Fit fit = Estimators.fit(new Design(binding.regression(model, table, method.intercept()), job), method, job);
        Verification.requireUsable(binding.names(), fit.costs(), "/observations");
        draft.fitted(binding, fit.costs(), method.intercept() ? fit.coefficients()[0] : null, table.rowCount());
        Region region = Regions.around(fit, method, job);
        Verification.requireUsable(binding.names(), region.standardErrors(), "/observations");
        draft.drawn(region);
        return new Problem(model, binding.estimated(), region);
    }

    private static Problem poseByEstimate(LinearProgram model, Estimate estimate, Draft draft, Job job) {
        job.report(Progress.of(Phase.ESTIMATING));
        draft.used(Defaults.forEstimate(draft.method()));
        Binding binding = Binding.of(model, estimate);
        Region region = Regions.around(estimate, draft.method().confidence(), job);
        Verification.requireUsable(binding.names(), region.center(), "/estimate");
        Verification.requireUsable(binding.names(), region.standardErrors(), "/estimate");
        draft.fitted(binding, region.center(), null, estimate.sampleSize());
        draft.drawn(region);
        return new Problem(model, binding.estimated(), region);
    }
}
