package dev.hedgerow.solve;

import dev.hedgerow.evidence.Extrapolation;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.evidence.SmoothRow;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.RegionFamily;
import dev.hedgerow.region.Regions;
import dev.hedgerow.search.Search;
import dev.hedgerow.search.problem.SearchResult;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One request's way from its evidence to its result. */
final class SolvePipeline {
    private static final String LOOSEN = "Bring the model's limits nearer to what was tried, or add rows within them.";

    private final Request request;
    private final @Nullable PricedOutcome outcome;
    private final Job job;
    private final ResultBuilder draft;
    private final Formulation formulation;
    /** The program before it is held to past decisions. */
    private LinearProgram unconfined;

    /** A smooth fit keeps the plan within the range at least. */
    private Method method;

    SolvePipeline(Request sent, Job job) {
        this.outcome = PricedOutcome.of(sent);
        this.request = outcome == null ? sent : outcome.setAside(sent);
        this.method = request.method();
        this.job = job;
        this.draft = new ResultBuilder(request, outcome, job);
        this.formulation = new Formulation(request.model());
        this.unconfined = request.model();
    }

    Result run() {
        Regions.warnIfUncalibrated(method, job);
        try {
            Fits fits = Fits.of(request, outcome, job);
            if (!fits.curves().isEmpty() && method.within() == Within.ANYWHERE) {
                method = method.toBuilder().within(Within.RANGE).build();
            }
            draft.fitted(fits, method.within());
            Search.Radii radii = pose(fits);
            SearchResult finding = fits.curves().isEmpty()
                    ? new VerifiedSearch(formulation, radii, request, draft::annealed, job).run()
                    : new CurvedSolve(formulation, fits.curves(), request, job).run(draft::annealed);
            if (radii != null && finding.directions() != null) {
                draft.tightened(radii.regions().apply(finding.directions()));
            }

            if (finding.best() != null) {
                warnOfExtrapolation(fits, finding.best().x());
                warnOfJumps(fits, finding.best().x());
                warnOfLittleChoice(fits);
            }
            if (finding.status() == Status.INFEASIBLE) {
                explainInfeasible();
            }
            return draft.finish(finding);
        } catch (Stopped stopped) {
            return draft.finish(SearchResult.none(stopped.status()));
        }
    }

    /** Gives the radii to try, if the job is a tight one. */
    private Search.@Nullable Radii pose(Fits fits) {
        RowFit objective = fits.objective();
        SmoothRow curve = objective == null ? null : objective.curve();
        RegionFamily regions = objective == null || curve != null ? null : poseLinearCosts(objective);
        if (objective != null && curve != null) {
            formulation.curveCosts(objective, curve, outcome);
        }
        BaselinePlan baseline = fits.baseline();
        if (baseline != null) {
            draft.compared(baseline.amounts(), formulation.measureFrom(baseline));
        }
        formulation.dropRounding(job);
        for (ConstraintFit each : fits.constraints()) {
            SmoothRow row = each.fit().curve();
            if (row == null) {
                formulation.estimateConstraint(each, each.draw(job));
            } else {
                formulation.curveConstraint(each, row);
            }
        }
        unconfined = formulation.program();
        fits.tables().forEach(past -> formulation.keepWithin(method.within(), past));
        draft.drawn(regions == null ? null : formulation.region(), formulation);
        return TightRadius.radii(request, objective == null ? method : objective.method(), regions, job);
    }

    private RegionFamily poseLinearCosts(RowFit objective) {
        RegionFamily regions = objective.drawRegions();
        draft.estimatedWith(regions.unit());
        if (outcome == null) {
            Fits.objectiveRow(request).checkStatedCosts(objective, regions.unit(), job);
        } else {
            regions = outcome.valued(regions, objective.binding().estimated(), request.model());
        }
        formulation.estimateCosts(objective, regions.at(objective.method().confidence()));
        if (objective.margin() != null) {
            double against = (method.outlook() == Outlook.PESSIMISTIC ? -1 : 1)
                    * request.model().sense().sign()
                    * objective.margin()
                    * (outcome == null ? 1 : Math.abs(outcome.price()));
            formulation.addToObjective(against);
            draft.allowed(against);
        }
        return regions;
    }

    /** The decision is in hand, so this is done even if time has run out. */
    private void warnOfExtrapolation(Fits fits, double[] x) {
        BaselinePlan baseline = fits.baseline();
        Baseline asked = request.baseline();
        RowFit objective = fits.objective();
        if (objective != null) {
            warnIfUntried(objective, x);
        }
        fits.constraints().forEach(each -> each.naming(job, () -> warnIfUntried(each.fit(), x)));
        if (objective != null && baseline != null && asked != null && asked.source() == Baseline.Source.STATED) {
            untried(objective, baseline.x())
                    .ifPresent(how -> job.warn(Warning.of(
                            "extrapolation",
                            "The baseline " + how + ". Nothing shows that the fit holds there. Try `baseline: last`.",
                            Map.of())));
        }
    }

    private void warnOfJumps(Fits fits, double[] x) {
        if (fits.objective() != null && method.outlook() == Outlook.PESSIMISTIC) {
            double worth = request.model().sense().sign() * (outcome == null ? 1 : outcome.price());
            Jumps.checkObjective(fits.objective(), x, fits.baseline(), worth > 0 ? -1 : 1, job);
        }
        formulation.constraints().forEach(each -> Jumps.checkConstraint(each, x, job));
    }

    private void warnOfLittleChoice(Fits fits) {
        if (method.within() != Within.ANYWHERE
                && Room.isLittle(
                        formulation.program(), unconfined, fits.tables().get(0), job)) {
            job.warn(Warning.of(
                    "little_choice",
                    "The model allows almost no plan within the " + Words.of(method.within())
                            + " of the past decisions, so this plan is close to the only one, and may be a poor one. "
                            + LOOSEN,
                    wider()));
        }
    }

    /** Beyond the range every claim would be in doubt, so that is not advised. */
    private Map<String, Object> wider() {
        return method.within() == Within.HULL ? Map.of("within", "range") : Map.of();
    }

    private Optional<String> warnIfUntried(RowFit fit, double[] x) {
        Optional<String> untried =
                method.within() == Within.HULL || fit.curve() != null ? Optional.empty() : untried(fit, x);
        untried.ifPresent(
                how -> job.warn("extrapolation", "The plan " + how + ". Nothing shows that the fit holds there."));
        return untried;
    }

    private Optional<String> untried(RowFit fit, double[] x) {
        return Optional.ofNullable(fit.past())
                .flatMap(past -> Extrapolation.of(past, x, fit.curve() == null, new Job().using(job.crew())));
    }

    private void explainInfeasible() {
        List<Result.Conflict> conflicts = conflicts();
        Result.Obstacle obstacle =
                formulation.measured().isEmpty() ? null : Obstacles.of(request, formulation, conflicts, job);
        if (obstacle != null) {
            job.warn(Obstacles.warning(obstacle, method.confidence()));
        }
        draft.blocked(conflicts, obstacle);
    }

    private List<Result.Conflict> conflicts() {
        int elastic = request.model().constraints().size();
        List<Result.Conflict> own = Conflicts.of(unconfined, elastic, job);
        if (!own.isEmpty() || method.within() == Within.ANYWHERE) {
            return own;
        }
        List<String> outside = formulation.program().variables().stream()
                .filter(variable -> variable.lower() > variable.upper())
                .map(Variable::name)
                .toList();
        List<Result.Conflict> confined =
                outside.isEmpty() ? Conflicts.of(formulation.program(), elastic, job) : List.of();
        if (formulation.measured().isEmpty() || !confined.isEmpty() || !outside.isEmpty()) {
            job.warn(Warning.of(
                    "nothing_tried_fits",
                    "The model allows decisions, but none within the " + Words.of(method.within()) + " of the past ones"
                            + (outside.isEmpty()
                                    ? ""
                                    : ": the bounds of " + Words.list(outside) + " leave out all that was tried")
                            + ". " + LOOSEN,
                    outside.isEmpty() ? wider() : Map.of()));
        }
        return confined;
    }
}
