package dev.hedgerow.cli;

import dev.hedgerow.job.Text;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A report's tables about constraints. */
final class LimitTables {
    private LimitTables() {}

    /** The limits of an infeasible model that would have to give. */
    static List<String> conflicts(List<Result.Conflict> conflicts, int mostRows) {
        Table table = new Table();
        table.add("limit", "now", "change", "to");
        conflicts.stream()
                .limit(mostRows)
                .forEach(conflict -> table.add(
                        (conflict.constraint() == null ? "variable " + conflict.variable() : conflict.constraint())
                                + ", " + conflict.side(),
                        Text.number(conflict.limit()),
                        (conflict.change() > 0 ? "+" : "") + Text.number(conflict.change()),
                        Text.number(conflict.limit() + conflict.change())));
        List<String> lines = new ArrayList<>(table.lines());
        if (conflicts.size() > mostRows) {
            lines.add("  ... and " + Text.count(conflicts.size() - mostRows, "more limit") + "; --json lists all.");
        }
        return lines;
    }

    /** A row for each side. The worst value takes in the margin, if there is one. */
    static List<String> estimated(
            Map<String, Result.ConstraintSummary> constraints, Map<String, Result.BindingLimit> binding, int mostRows) {
        Table table = new Table();
        table.add("constraint", "limit", "expected", "worst", "shadow price", "rows");
        constraints.entrySet().stream().limit(mostRows).forEach(entry -> {
            for (int sign = -1; sign <= 1; sign += 2) {
                Result.ConstraintSummary row = entry.getValue();
                Result.Side side = sign < 0 ? row.lower() : row.upper();
                Result.BindingLimit both = binding.get(entry.getKey());
                Result.BindingLimit bound =
                        both != null && sign < 0 && both.opposite() != null ? both.opposite() : both;
                if (side != null && side.worst() != null && row.expected() != null) {
                    table.add(
                            entry.getKey(),
                            (sign < 0 ? ">= " : "<= ") + Text.number(side.limit()),
                            Text.number(row.expected()),
                            Text.number(side.worst() + sign * Objects.requireNonNullElse(row.margin(), 0.0)),
                            bound == null || bound.limit() != side.limit() ? "-" : Text.number(bound.shadowPrice()),
                            Text.number(row.fit().sampleSize()));
                }
            }
        });
        List<String> lines = new ArrayList<>(table.lines());
        if (constraints.size() > mostRows) {
            lines.add("  ... and " + (constraints.size() - mostRows) + " more; --json lists all.");
        }
        return lines;
    }
}
