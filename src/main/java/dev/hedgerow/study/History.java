package dev.hedgerow.study;

import dev.hedgerow.evidence.TimeOrder;
import dev.hedgerow.job.Job;
import dev.hedgerow.model.Dates;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One table of a backtest, in time order. The last rows of all tables are taken for the same period. */
final class History {
    private final Observations table;
    private final boolean sampled;
    private final int window;
    private final double @Nullable [] days;

    /** @param window how many earlier rows a period may see */
    History(Evidence evidence, int window) {
        this.table = TimeOrder.of(evidence.rows().orElseThrow(), true, new Job());
        this.sampled = evidence instanceof Samples;
        this.window = window;
        this.days = TimeOrder.days(table);
    }

    boolean sampled() {
        return sampled;
    }

    Observations table() {
        return table;
    }

    /** A period's row, where 1 is the latest period. */
    int row(int ago) {
        return table.rowCount() - ago;
    }

    @Nullable
    String date(int ago) {
        return days == null ? null : Dates.text(days[row(ago)]);
    }

    double value(String column, int ago) {
        return table.column(table.columns().indexOf(column))[row(ago)];
    }

    /** The rows before a period. A control that has not moved yet has no effect to fit. */
    Evidence before(int ago) {
        int from = Math.max(0, row(ago) - window);
        Observations past = table.select(IntStream.range(from, row(ago)).toArray());
        Predicate<String> moves =
                name -> Arrays.stream(table.column(table.columns().indexOf(name)), from, row(ago) + 1)
                        .anyMatch(value -> value != value(name, ago));
        return sampled
                ? new Samples(past)
                : past.withControls(table.controls().stream().filter(moves).toList())
                        .withCategories(
                                table.categories().stream().filter(moves).toList())
                        .withAt(Map.of());
    }

    /** The same, with the controls as they stood in that period. */
    Observations upTo(int ago) {
        Observations past = (Observations) before(ago);
        Map<String, Object> at = new HashMap<>();
        Stream.concat(past.controls().stream(), past.categories().stream()).forEach(name -> {
            List<String> levels = table.levels(name);
            at.put(name, levels == null ? (Object) value(name, ago) : levels.get((int) value(name, ago)));
        });
        return past.withAt(at);
    }

    /** Whether the table gives this variable's coefficient, if it is one of samples. */
    boolean prices(String variable) {
        return table.columns().contains(variable) && !table.known().contains(variable);
    }
}
