package dev.hedgerow.solve;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.evidence.PastDecisions;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.evidence.TimeOrder;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Radius;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a request's evidence says, once it has been checked against the rest of the request.
 *
 * @param objective null where the model states every cost
 * @param constraints in the model's order
 */
record Fits(
        @Nullable RowFit objective,
        List<ConstraintFit> constraints,
        @Nullable BaselinePlan baseline) {

    /** @param outcome the variable that stands for the objective's outcome, which the request has set aside */
    static Fits of(Request request, @Nullable PricedOutcome outcome, Job job) {
        Evidence evidence = request.evidence();
        Method method = request.method();
        if (evidence == null && request.estimatedConstraints().isEmpty()) {
            job.warn(
                    "nothing_estimated",
                    "There are no observations and no estimate, so the model's costs are taken as known.");
        } else {
            job.report(Progress.of(Phase.ESTIMATING));
        }
        if (!request.estimatedConstraints().isEmpty()) {
            requireUsual(method.outlook() == Outlook.PESSIMISTIC, "outlook", "A best case would not meet them");
            requireUsual(
                    method.search() == SearchKind.MSA || bends(request),
                    "search",
                    "The direct search finds the same optimum, with a proof");
        }
        RowFit objective =
                evidence == null ? null : objectiveRow(request).fit(evidence, methodFor(request, evidence, null), job);
        if (evidence != null && objective != null && outcome == null) {
            objectiveRow(request).checkColumns(request.model(), evidence, objective, job);
        }
        checkOrder(request, job);
        List<ConstraintFit> constraints = new ArrayList<>();
        List<Variable> costless = ConstraintFit.sharedVariables(request);
        request.estimatedConstraints()
                .forEach((name, each) -> constraints.add(ConstraintFit.of(
                        name,
                        each.evidence(),
                        methodFor(request, each.evidence(), each.method()),
                        request.model(),
                        costless,
                        job)));
        constraints.sort(Comparator.comparingInt(ConstraintFit::place));
        List<PastDecisions> tables = new Fits(objective, constraints, null).tables();
        if (method.within() != Within.ANYWHERE && tables.isEmpty()) {
            throw new Rejection(
                    ErrorCode.INVALID_REQUEST,
                    "/method/within",
                    "within " + Words.of(method.within())
                            + " needs a table of past decisions, and this request has none; leave it out.");
        }
        Baseline baseline = request.baseline();
        return new Fits(
                objective,
                constraints,
                baseline == null ? null : BaselinePlan.of(baseline, request.model(), objective, tables));
    }

    /** Each fit checks the order that it needs itself. The latest row needs one too, and the dates may have been left behind. */
    private static void checkOrder(Request request, Job job) {
        boolean last = Baseline.LAST.equals(request.baseline());
        if (last) {
            request.tables().forEach(table -> TimeOrder.of(table, true, job));
        }
        if ((last || request.method().errors() == Errors.AR1)
                && request.warnings().stream()
                        .anyMatch(warning -> warning.code().equals("newest_first"))) {
            job.warn(
                    "time_order",
                    "The rows seem to have the newest first, and their dates are not in this request. Send the table's file again.");
        }
    }

    /** Fits a request as it was sent. */
    static Fits of(Request request, Job job) {
        PricedOutcome outcome = PricedOutcome.of(request);
        return of(outcome == null ? request : outcome.setAside(request), outcome, job);
    }

    private static boolean bends(Request request) {
        return request.method().shape() == Shape.SMOOTH
                || request.estimatedConstraints().values().stream()
                        .anyMatch(each -> each.method() != null && each.method().shape() == Shape.SMOOTH);
    }

    /** The objective's first. */
    List<RowFit> all() {
        return Stream.concat(Stream.ofNullable(objective), constraints.stream().map(ConstraintFit::fit))
                .toList();
    }

    List<RowFit> curves() {
        return all().stream().filter(fit -> fit.curve() != null).toList();
    }

    static LinearRow objectiveRow(Request request) {
        return LinearRow.objective(request.model(), request.baseline() != null);
    }

    /** Each of k rows may fail a kth as often, so that all hold together (Bonferroni). */
    static double confidenceOfEach(Request request, double together) {
        int rows = request.estimatedConstraints().size() + (request.evidence() == null ? 0 : 1);
        return rows <= 1 ? together : 1 - (1 - together) / rows;
    }

    /** Every table of past decisions. */
    List<PastDecisions> tables() {
        return all().stream().flatMap(fit -> Stream.ofNullable(fit.past())).toList();
    }

    /** Settings that only a regression can take pass the other rows by, if there is a regression to take them. */
    private static Method methodFor(Request request, Evidence evidence, @Nullable Method own) {
        if (request.estimatedConstraints().isEmpty()) {
            return request.method();
        }
        boolean regresses = request.evidence() instanceof Observations
                || request.estimatedConstraints().values().stream()
                        .anyMatch(each -> each.evidence() instanceof Observations);
        Method chosen =
                own != null ? own : regresses ? LinearRow.shareOf(request.method(), evidence) : request.method();
        return chosen.toBuilder()
                .confidence(confidenceOfEach(request, request.method().confidence()))
                .within(request.method().within())
                .radius(Radius.FULL)
                .build();
    }

    private static void requireUsual(boolean holds, String setting, String why) {
        if (!holds) {
            throw new Rejection(
                    ErrorCode.UNSUPPORTED,
                    "/method/" + setting,
                    "This " + setting + " does not go with estimated constraints. " + why + "; leave " + setting
                            + " out.");
        }
    }
}
