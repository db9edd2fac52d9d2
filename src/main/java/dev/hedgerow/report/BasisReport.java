package dev.hedgerow.report;

import static dev.hedgerow.report.Sentence.Emphasis.PLAIN;

import dev.hedgerow.job.Precision;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Describes what a claim rests on: the rows that were read, how well they were fitted, the settings that Auto chose, and the assumptions. */
record BasisReport(Result result) {
    private static final String CONSTRAINTS = "estimatedConstraints.";

    List<Section.Block> blocks(List<String> assumptions) {
        List<String> lines = new ArrayList<>();
        Result.FitSummary fit = result.fit();
        if (fit != null && fit.table() != null) {
            lines.add("Objective: " + read(fit));
        }
        if (fit != null) {
            quality(fit, result.curves() == null).forEach(lines::add);
        }
        Map<String, Result.ConstraintSummary> rows =
                Objects.requireNonNullElse(result.estimatedConstraints(), Map.of());
        rows.forEach((name, row) -> {
            lines.add(Words.inConstraint(name) + read(row.fit()));
            quality(row.fit(), row.region() != null).forEach(lines::add);
        });
        Objects.requireNonNullElse(result.chosen(), List.<Result.Choice>of())
                .forEach(choice -> lines.add(chosen(choice)));
        lines.addAll(assumptions);
        return lines.stream().<Section.Block>map(PLAIN::of).toList();
    }

    private static String read(Result.FitSummary fit) {
        Result.TableSummary table = fit.table();
        String text = Text.count(fit.sampleSize(), "row") + " used";
        if (table != null) {
            text += ", " + (table.rowsLeftOut() == 0 ? "none" : Text.number(table.rowsLeftOut())) + " left out";
        }
        text += fit.response() == null ? "" : "; outcome " + Words.quote(fit.response());
        if (table != null && table.time() != null) {
            text += "; time " + Words.quote(table.time()) + ", " + table.first() + " to " + table.last();
        }
        if (table != null && table.groups() != null && table.groupCount() != null) {
            text += "; " + Text.count(table.groupCount(), "group") + " by " + Words.quote(table.groups());
        }
        return text + ".";
    }

    /** Under AR(1), R-squared takes the drift for error. It can then be below 0, though the changes from row to row are fitted well. */
    private static Stream<String> quality(Result.FitSummary fit, boolean straight) {
        if (fit.rSquared() == null || fit.residualSd() == null) {
            return Stream.empty();
        }
        String noise = fit.rSquared() >= 1 ? "0" : Precision.beside(0).about(fit.residualSd(), 2);
        long percent = Math.round(100 * fit.rSquared());
        String share = percent < 1 ? "under 1%" : percent > 99 && fit.rSquared() < 1 ? "over 99%" : percent + "%";
        String explains = "The fit explains " + share + " of the variance";
        if (fit.rho() == null) {
            return Stream.of(explains + "; a row's noise is about " + noise + ".");
        }
        String errors = " Successive rows' errors have a correlation of " + new Precision(2, 0).text(fit.rho())
                + ", and " + (straight ? "each adds new noise of about " : "a row's noise is about ") + noise + ".";
        if (percent >= 1 || fit.rho() <= 0) {
            return Stream.of(explains + "." + errors);
        }
        return Stream.of("The fit rests on changes from one row to the next, and does not explain the outcome's level."
                + errors + (straight && fit.intercept() == null ? " `intercept` would fit the level too." : ""));
    }

    private static String chosen(Result.Choice choice) {
        String field = choice.field();
        int dot = field.lastIndexOf('.');
        String row = field.startsWith(CONSTRAINTS) && dot >= CONSTRAINTS.length()
                ? Words.inConstraint(field.substring(CONSTRAINTS.length(), dot))
                : "";
        return row + "Auto chose `" + field.substring(dot + 1) + ": " + choice.value() + "`. " + choice.why();
    }
}
