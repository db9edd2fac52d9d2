package dev.hedgerow.solve;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.evidence.PastDecisions;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.Evidence;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a request's evidence says, once it has been checked against the rest of the request.
 *
 * @param objective null where the model states every cost
 */
record Fits(@Nullable RowFit objective, @Nullable BaselinePlan baseline) {

    static Fits of(Request request, Job job) {
        Evidence evidence = request.evidence();
        Method method = request.method();
        RowFit objective = null;
        if (evidence == null) {
            job.warn(
                    "nothing_estimated",
                    "There are no observations and no estimate, so the model's costs are taken as known.");
        } else {
            job.report(Progress.of(Phase.ESTIMATING));
            objective = objectiveRow(request).fit(evidence, method, job);
        }
        List<PastDecisions> tables = new Fits(objective, null).tables();
        if (method.within() != Within.ANYWHERE && tables.isEmpty()) {
            throw new Rejection(
                    ErrorCode.INVALID_REQUEST,
                    "/method/within",
                    "within " + Words.of(method.within())
                            + " needs a table of past decisions, and this request has none; leave it out.");
        }
        Baseline baseline = request.baseline();
        return new Fits(
                objective, baseline == null ? null : BaselinePlan.of(baseline, request.model(), objective, tables));
    }

    static LinearRow objectiveRow(Request request) {
        return LinearRow.objective(request.model(), request.baseline() != null);
    }

    /** Every table of past decisions. */
    List<PastDecisions> tables() {
        return Stream.ofNullable(objective)
                .flatMap(fit -> Stream.ofNullable(fit.past()))
                .toList();
    }
}
