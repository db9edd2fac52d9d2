package dev.hedgerow.evidence;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Observations;
import org.jspecify.annotations.Nullable;

/**
 * What a table of observations allows, found without a smooth fit or a region. Each reason is a sentence.
 *
 * @param bendable whether some amount has enough distinct values to show a bend
 * @param notSmooth why the table cannot carry a smooth fit; null if it can
 * @param constant whether the amounts make a constant, as shares do, so that an intercept cannot be told from them
 * @param time the column that puts the rows in one order in time; null if there is none
 * @param notOrdered why the table's dates give no such order; null if they do, or if it has none
 */
public record TableSurvey(
        boolean bendable,
        @Nullable String notSmooth,
        boolean constant,
        @Nullable String time,
        @Nullable String notOrdered) {

    /** Throws the {@link Rejection} of a table that no settings could fit. */
    public static TableSurvey of(LinearRow row, Observations table, Job job) {
        Job aside = job.aside(Double.POSITIVE_INFINITY);
        FromObservations rows = new FromObservations(
                row, table, Method.builder().target(Target.TOTAL).build(), aside);
        boolean constant = rows.makesConstant();
        String notSmooth = null;
        try {
            rows.smoothScale(constant);
        } catch (Rejection rejection) {
            notSmooth = firstSentence(rejection.getMessage());
        }
        String notOrdered = notOrdered(table, job.aside(Double.POSITIVE_INFINITY));
        return new TableSurvey(
                rows.past().estimated().values().stream().anyMatch(Vectors::hasThreeValues),
                notSmooth,
                constant,
                notOrdered == null ? TimeOrder.column(table) : null,
                notOrdered);
    }

    private static @Nullable String notOrdered(Observations table, Job aside) {
        try {
            TimeOrder.of(table, true, aside);
        } catch (Rejection unclear) {
            return unclear.getMessage();
        }
        return Warning.doubts(aside.warnings()).stream()
                .map(Warning::message)
                .findFirst()
                .orElse(null);
    }

    /** The rest is advice, for someone who asked for a smooth fit. */
    private static String firstSentence(@Nullable String message) {
        return String.valueOf(message).replaceFirst("(?s)\\. (Add|List) [^\"]*$", ".");
    }
}
