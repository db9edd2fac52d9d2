package dev.hedgerow.solve;

import dev.hedgerow.evidence.PastDecisions;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.evidence.TimeOrder;
import dev.hedgerow.model.Observations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The past rows that are most like a plan, by distance in amounts that are scaled to their ranges. */
final class NearestRows {
    private static final int SHOWN = 5;

    private NearestRows() {}

    /** Null for a fit that has no past decisions. */
    static @Nullable List<NearRow> of(RowFit fit, double[] x) {
        RowFit.Regressed regressed = fit.regressed();
        if (regressed == null) {
            return null;
        }
        PastDecisions past = regressed.past();
        Observations table = past.table();
        double[] squares = squaredDistances(past, x, table.rowCount());
        boolean adjusted = !regressed.controls().isEmpty() || table.groups() != null;
        double[] residuals = adjusted ? regressed.residuals().get() : new double[0];
        double[] outcomes = table.values(regressed.response());
        List<String> labels = labelColumns(table);
        List<NearRow> rows = new ArrayList<>();
        for (int row : least(squares)) {
            // What the row would have given in the period being planned: its own residual, and the known amounts'
            // share, stay.
            Double planned = adjusted
                    ? regressed
                                    .outcome()
                                    .at(past.plan(column -> column[row], x.length))
                                    .expected()
                            + residuals[row]
                            + outcomes[row]
                            - regressed.outcomes()[row]
                    : null;
            rows.add(new NearRow(
                    table.line(row),
                    labels.isEmpty()
                            ? null
                            : labels.stream().map(name -> table.text(name, row)).collect(Collectors.joining(", ")),
                    Collections.unmodifiableMap(past.each(column -> column[row])),
                    Math.sqrt(squares[row]),
                    outcomes[row],
                    planned));
        }
        return List.copyOf(rows);
    }

    private static double[] squaredDistances(PastDecisions past, double[] x, int rows) {
        double[] squares = new double[rows];
        int k = 0;
        for (double[] column : past.estimated().values()) {
            double least = column[0];
            double most = least;
            for (double amount : column) {
                least = amount < least ? amount : least;
                most = amount > most ? amount : most;
            }
            double scale = most > least ? 1 / (most - least) : 0;
            double planned = x[past.places()[k++]];
            for (int i = 0; i < rows; i++) {
                double step = scale * (column[i] - planned);
                squares[i] += step * step;
            }
        }
        return squares;
    }

    /** The places of the least values, in order. Of equal ones, the later row comes first. */
    private static int[] least(double[] values) {
        int[] places = new int[Math.min(SHOWN, values.length)];
        int count = 0;
        for (int row = values.length - 1; row >= 0; row--) {
            if (count < places.length || values[row] < values[places[count - 1]]) {
                count = Math.min(count + 1, places.length);
                int at = count - 1;
                for (; at > 0 && values[row] < values[places[at - 1]]; at--) {
                    places[at] = places[at - 1];
                }
                places[at] = row;
            }
        }
        return places;
    }

    /** The time and the group, else the first column of text. */
    private static List<String> labelColumns(Observations table) {
        List<String> named = Stream.concat(
                        Stream.ofNullable(TimeOrder.column(table)), Stream.ofNullable(table.groups()))
                .toList();
        return named.isEmpty()
                ? table.columns().stream()
                        .filter(name -> table.levels(name) != null)
                        .limit(1)
                        .toList()
                : named;
    }
}
