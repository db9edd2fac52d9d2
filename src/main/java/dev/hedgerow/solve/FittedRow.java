package dev.hedgerow.solve;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The objective or a constraint with its evidence and its fit, for a look at the data behind a result.
 *
 * @param constraint null for the objective
 */
public record FittedRow(@Nullable Constraint constraint, LinearRow terms, Evidence evidence, RowFit fit) {

    /** The objective comes first, if it is estimated. Throws the {@link Rejection} that a solve would end in. With {@code auto}, these are the fits of its first attempt. */
    public static List<FittedRow> allOf(Request asked, Job job) {
        Request sent = FirstChoices.applied(asked, job);
        PricedOutcome outcome = PricedOutcome.of(sent);
        Request request = outcome == null ? sent : outcome.setAside(sent);
        Fits fits = Fits.of(request, outcome, job);
        List<FittedRow> rows = new ArrayList<>();
        if (fits.objective() != null) {
            rows.add(new FittedRow(
                    null, Fits.objectiveRow(request), Objects.requireNonNull(request.evidence()), fits.objective()));
        }
        fits.constraints()
                .forEach(each -> rows.add(new FittedRow(
                        request.model().constraints().get(each.place()), each.row(), each.evidence(), each.fit())));
        return rows;
    }

    public Method method() {
        return fit.method();
    }

    public @Nullable String response() {
        return fit.binding().response();
    }
}
