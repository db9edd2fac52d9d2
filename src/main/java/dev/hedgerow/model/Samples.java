package dev.hedgerow.model;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Relocation;
import java.util.List;

/**
 * Observed coefficients: prices, returns or assays, with one column for each variable and no outcome.
 *
 * @param table its {@code known} variables keep the model's cost, and a column of dates puts its rows in order
 */
@Api
public record Samples(Observations table) implements Evidence {
    public Samples {
        String misplaced = table.response() != null
                ? "response"
                : !table.controls().isEmpty()
                        ? "controls"
                        : !table.categories().isEmpty()
                                ? "categories"
                                : !table.at().isEmpty() ? "at" : table.groups() != null ? "groups" : null;
        if (misplaced != null) {
            throw new Rejection(
                    ErrorCode.INVALID_REQUEST,
                    "/samples/" + misplaced,
                    "Samples have no outcome, so " + misplaced + " does not apply to them; leave it out.");
        }
    }

    /** A table from its rows, which are copied. */
    public static Samples ofRows(List<String> columns, double[][] rows) {
        return new Samples(Relocation.of("/samples", "", () -> Observations.ofRows(columns, rows)));
    }

    @Override
    public <T> T match(Cases<T> cases) {
        return cases.samples(this);
    }
}
