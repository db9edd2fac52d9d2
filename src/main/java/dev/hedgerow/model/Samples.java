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
        requireAbsent("response", table.response() == null);
        requireAbsent("controls", table.controls().isEmpty());
        requireAbsent("categories", table.categories().isEmpty());
        requireAbsent("at", table.at().isEmpty());
        requireAbsent("groups", table.groups() == null);
    }

    private static void requireAbsent(String field, boolean absent) {
        if (!absent) {
            String message = "Samples have no outcome, so " + field + " does not apply to them; leave it out.";
            throw new Rejection(ErrorCode.INVALID_REQUEST, "/samples/" + field, message);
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
