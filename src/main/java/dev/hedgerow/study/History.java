package dev.hedgerow.study;

import dev.hedgerow.evidence.TimeOrder;
import dev.hedgerow.fit.Groups;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One table of a backtest, in time order. The last periods of all tables are taken for the same one. A period is a row,
 * or with groups all the rows of one time.
 */
final class History {
    private static final int FEWEST_ROWS = 10;

    private final Observations table;
    private final boolean sampled;
    private final int window;
    private final @Nullable String clock;

    /** Each period's first row, and then the number of rows. */
    private final int[] starts;

    /** @param window how many earlier periods a period may see */
    History(Evidence evidence, int window) {
        Job ordering = new Job();
        Observations sorted = TimeOrder.of(evidence.rows().orElseThrow(), true, ordering);
        // A backtest that ran backwards would have no claim to put in doubt.
        ordering.warnings().stream()
                .filter(warning -> warning.code().equals("time_order"))
                .findFirst()
                .ifPresent(warning -> {
                    throw new Rejection(ErrorCode.INVALID_OBSERVATIONS, "/observations/time", warning.message());
                });
        boolean undated = sorted.groups() != null && TimeOrder.days(sorted) == null;
        this.table = undated ? byPlaceInGroup(sorted) : sorted;
        this.sampled = evidence instanceof Samples;
        this.window = window;
        this.clock = TimeOrder.column(table);
        double[] days = TimeOrder.days(table);
        double[] times = undated ? placesInGroups(table) : grouped() ? days : null;
        this.starts = IntStream.rangeClosed(0, table.rowCount())
                .filter(row -> times == null || row == 0 || row == times.length || times[row] != times[row - 1])
                .toArray();
    }

    boolean sampled() {
        return sampled;
    }

    boolean grouped() {
        return table.groups() != null;
    }

    Observations table() {
        return table;
    }

    int periods() {
        return starts.length - 1;
    }

    /** How many periods the first fit needs, if no window says so. */
    int warmUp() {
        int needed = Math.max(FEWEST_ROWS, 2 * table.columns().size() + 2);
        if (!grouped()) {
            return Math.min(needed, periods() * 3 / 4);
        }
        // A group's first row tells only its fixed part.
        Groups groups = groupsOf(table);
        int period = 0;
        for (int spare = 0; spare < needed && period < periods() * 3 / 4; period++) {
            spare += (int) IntStream.range(starts[period], starts[period + 1])
                    .filter(row -> groups.previous(row) >= 0)
                    .count();
        }
        return period;
    }

    /** How many rows a period has, where 1 is the latest period. */
    int size(int ago) {
        return starts[periods() - ago + 1] - starts[periods() - ago];
    }

    /** One of so many rows spread evenly over a period. They shift with the period, so that all groups get a turn. */
    int row(int ago, int turn, int turns) {
        return starts[periods() - ago] + (int) (((long) turn * size(ago) / turns + ago - 1) % size(ago));
    }

    @Nullable
    String date(int row) {
        return clock == null ? null : table.text(clock, row);
    }

    /** A row's group, as it is written; null without groups. */
    @Nullable
    String group(int row) {
        String name = table.groups();
        return name == null ? null : table.text(name, row);
    }

    double value(String column, int row) {
        return table.values(column)[row];
    }

    /** The rows before a row's period. A control that has not moved yet has no effect to fit. */
    Evidence before(int row) {
        int found = Arrays.binarySearch(starts, row);
        int period = found >= 0 ? found : -found - 2;
        int from = starts[Math.max(0, period - window)];
        Observations past = table.select(IntStream.range(from, starts[period]).toArray());
        Predicate<String> moves = name ->
                Arrays.stream(table.values(name), from, starts[period]).anyMatch(value -> value != value(name, row));
        return sampled
                ? new Samples(past)
                : past.withControls(table.controls().stream().filter(moves).toList())
                        .withCategories(
                                table.categories().stream().filter(moves).toList())
                        .withAt(Map.of());
    }

    /** The same, with the controls and the group as they stood in that row. */
    Observations upTo(int row) {
        Observations past = (Observations) before(row);
        Map<String, String> at = new HashMap<>();
        Stream.of(past.controls().stream(), past.categories().stream(), Stream.ofNullable(table.groups()))
                .flatMap(names -> names)
                .forEach(name -> at.put(name, table.text(name, row)));
        return past.withAt(at);
    }

    /** Whether a row's amount is below or above all those that its period may see. */
    boolean outsideRange(String column, int row) {
        double[] past = before(row).rows().orElseThrow().values(column);
        return Arrays.stream(past).allMatch(amount -> amount < value(column, row))
                || Arrays.stream(past).allMatch(amount -> amount > value(column, row));
    }

    /** Whether the table gives this variable's coefficient, if it is one of samples. */
    boolean prices(String variable) {
        return table.columns().contains(variable) && !table.known().contains(variable);
    }

    private static Groups groupsOf(Observations table) {
        return Groups.of(table.values(Objects.requireNonNull(table.groups())));
    }

    /** With no times, the groups' last rows make the latest period, the rows before those the one before, and so on. */
    private static double[] placesInGroups(Observations table) {
        Groups groups = groupsOf(table);
        double[] places = new double[groups.rows()];
        for (int row = places.length - 1; row >= 0; row--) {
            if (groups.previous(row) >= 0) {
                places[groups.previous(row)] = places[row] - 1;
            }
        }
        return places;
    }

    private static Observations byPlaceInGroup(Observations table) {
        double[] places = placesInGroups(table);
        return table.select(IntStream.range(0, places.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> places[row]))
                .mapToInt(Integer::intValue)
                .toArray());
    }
}
