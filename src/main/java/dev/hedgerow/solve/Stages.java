package dev.hedgerow.solve;

import dev.hedgerow.evidence.Extrapolation;
import dev.hedgerow.evidence.PastDecisions;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Ellipsoid;
import dev.hedgerow.region.Region;
import dev.hedgerow.region.Regions;
import dev.hedgerow.search.Decision;
import dev.hedgerow.search.Finding;
import dev.hedgerow.search.Search;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request's way from its evidence to its result. */
final class Stages {
    private final Request request;
    private final Method method;
    private final Job job;
    private final ResultBuilder draft;
    private final Formulation formulation;

    Stages(Request request, Job job) {
        this.request = request;
        this.method = request.method();
        this.job = job;
        this.draft = new ResultBuilder(request, job);
        this.formulation = new Formulation(request.model());
    }

    Result run() {
        Regions.warnIfUncalibrated(method, job);
        try {
            Fits fits = Fits.of(request, job);
            draft.fitted(fits.objective());
            pose(fits);
            Finding finding = settled(
                    Search.run(formulation.problem(), method, request.limits().gap(), draft::annealed, job),
                    fits.baseline());
            Verification.requireFeasible(formulation.program(), finding.best());
            Verification.requireFeasible(formulation.program(), finding.plugIn());
            if (finding.best() != null) {
                warnOfExtrapolation(fits, finding.best().x());
            }
            return draft.finish(finding, finding.status() == Status.INFEASIBLE ? conflicts() : List.of());
        } catch (Stopped stopped) {
            return draft.finish(Finding.none(stopped.status()), List.of());
        }
    }

    private void pose(Fits fits) {
        RowFit objective = fits.objective();
        Region region =
                objective == null ? Ellipsoid.empty() : objective.region().get();
        if (objective != null) {
            Fits.objectiveRow(request).checkStatedCosts(objective, region, job);
            formulation.estimateCosts(objective, region);
            if (objective.margin() != null) {
                double against = (method.outlook() == Outlook.PESSIMISTIC ? -1 : 1)
                        * request.model().sense().sign()
                        * objective.margin();
                formulation.addToObjective(against);
                draft.allowed(against);
            }
        }
        BaselinePlan baseline = fits.baseline();
        if (baseline != null) {
            draft.compared(baseline.amounts(), formulation.problem().atWorst(baseline.x()));
            formulation.measureFrom(baseline.x());
        }
        fits.tables().forEach(past -> formulation.keepWithin(method.within(), past));
        draft.drawn(region);
    }

    /** Where no gain can be shown, the answer is the baseline itself. */
    private Finding settled(Finding finding, @Nullable BaselinePlan baseline) {
        Decision best = finding.best();
        return baseline == null || best == null || finding.status() != Status.OPTIMAL
                ? finding
                : formulation
                        .standingStill(best, baseline.x(), baseline.amounts().keySet())
                        .map(x -> finding.withBest(new Decision(x, 0, 0, best.costs())))
                        .orElse(finding);
    }

    /** The decision is in hand, so this is done even if time has run out. */
    private void warnOfExtrapolation(Fits fits, double[] x) {
        Job untimed = new Job().using(job.crew());
        BaselinePlan baseline = fits.baseline();
        for (PastDecisions past : fits.tables()) {
            if (method.within() != Within.HULL) {
                Extrapolation.of(past, x, untimed)
                        .ifPresent(how -> job.warn(
                                "extrapolation",
                                "The plan " + how + ". Nothing shows that the fit holds there. Try --within "
                                        + (method.within() == Within.RANGE ? "hull." : "hull, or --within range.")));
            }
            if (baseline != null
                    && request.baseline() != null
                    && request.baseline().source() == Baseline.Source.STATED) {
                Extrapolation.of(past, baseline.x(), untimed)
                        .ifPresent(
                                how -> job.warn(
                                        "extrapolation",
                                        "The baseline " + how
                                                + ". Nothing shows that the fit holds there, whatever --within says. Try --baseline last."));
            }
        }
    }

    private List<Result.Conflict> conflicts() {
        LinearProgram model = request.model();
        List<Result.Conflict> own = Conflicts.of(model, model.constraints().size(), job);
        if (!own.isEmpty() || method.within() == Within.ANYWHERE) {
            return own;
        }
        List<String> outside = formulation.program().variables().stream()
                .filter(variable -> variable.lower() > variable.upper())
                .map(Variable::name)
                .toList();
        job.warn(
                "nothing_tried_fits",
                "The model allows decisions, but none within the " + Words.of(method.within()) + " of the past ones"
                        + (outside.isEmpty()
                                ? ""
                                : ": the bounds of " + Words.list(outside) + " leave out all that was tried")
                        + ". Loosen the model or --within.");
        return outside.isEmpty()
                ? Conflicts.of(formulation.program(), model.constraints().size(), job)
                : List.of();
    }
}
