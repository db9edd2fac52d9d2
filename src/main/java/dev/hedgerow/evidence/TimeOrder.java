package dev.hedgerow.evidence;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Dates;
import dev.hedgerow.model.Labels;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.RowLabels;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The order of a table's rows in time. It comes from the column that {@code time} names, else from the one column of
 * dates, else from the file. Where the order matters and could be read in two ways, nothing is guessed.
 */
public final class TimeOrder {
    private static final String PATH = "/observations/time";

    /**
     * A column that could order the rows.
     *
     * @param times for each row; NaN where the cell is no date
     * @param rival a cell that could as well be another date
     */
    private record Clock(
            String name, double[] times, @Nullable String rival) {
        boolean isWhole() {
            return rival == null && Arrays.stream(times).noneMatch(Double::isNaN);
        }

        boolean moves() {
            return Arrays.stream(times).anyMatch(time -> time < times[0] || time > times[0] || Double.isNaN(time));
        }
    }

    private TimeOrder() {}

    /**
     * The table with its oldest row first. Rows of the same time keep their order.
     *
     * @param matters whether a setting needs the order; if so, an unclear one is rejected or put in doubt
     */
    public static Observations of(Observations table, boolean matters, Job job) {
        Clock clock = clock(table, matters);
        if (clock == null) {
            if (matters) {
                doubtFileOrder(table, job);
            }
            return table;
        }
        double[] times = clock.times();
        boolean sorted = IntStream.range(1, times.length).allMatch(row -> times[row] >= times[row - 1]);
        int[] order = sorted ? IntStream.range(0, times.length).toArray() : Ordering.stable(times);
        if (matters) {
            doubtSharedTimes(table, clock, order, job);
        }
        // Sorting changes a seeded resample, so numbers that only look like dates move no row unless they must.
        if (sorted || (!matters && table.time() == null && table.levels(clock.name()) == null)) {
            return table;
        }
        job.warn("sorted_rows", "The rows were put in the order of " + Words.quote(clock.name()) + ".");
        return table.select(order);
    }

    /** The column that orders the rows; null if the file does. */
    public static @Nullable String column(Observations table) {
        Clock clock = clock(table, false);
        return clock == null ? null : clock.name();
    }

    /** Each row's time: its day since 1970, or the plain number that the time column holds. Null if the file orders the rows. */
    public static double @Nullable [] days(Observations table) {
        Clock clock = clock(table, false);
        return clock == null ? null : clock.times();
    }

    /** The time column's name, and its earliest and latest cell; empty if the file orders the rows. */
    public static List<String> span(Observations table) {
        Clock clock = clock(table, false);
        if (clock == null) {
            return List.of();
        }
        double[] times = clock.times();
        int first = 0;
        int last = 0;
        for (int row = 1; row < times.length; row++) {
            first = times[row] < times[first] ? row : first;
            last = times[row] > times[last] ? row : last;
        }
        return List.of(clock.name(), table.text(clock.name(), first), table.text(clock.name(), last));
    }

    /** Each row's day, for a control. Null unless the column holds dates, and a rejection if some cell is unclear. */
    static double @Nullable [] daysOf(Observations table, String name) {
        Clock clock = dates(table, name);
        if (clock != null) {
            requireWhole(table, clock, "/observations/controls", " To fit it as labels, list it in categories.");
        }
        return clock == null ? null : clock.times();
    }

    private static @Nullable Clock clock(Observations table, boolean strict) {
        String named = table.time();
        if (table.rowCount() == 0) {
            return null;
        }
        if (named != null) {
            return named(table, named);
        }
        List<Clock> clocks = table.columns().stream()
                .filter(name -> !name.equals(table.groups()) && !name.equals(table.response()))
                .filter(name -> table.levels(name) != null || table.values(name)[0] > 190_000)
                .flatMap(name -> Stream.ofNullable(dates(table, name)))
                .filter(Clock::moves)
                .toList();
        List<Clock> whole = clocks.stream().filter(Clock::isWhole).toList();
        if (whole.isEmpty()) {
            if (strict && !clocks.isEmpty()) {
                requireWhole(table, clocks.get(0), PATH, "");
            }
            return null;
        }
        // A date and its month agree, and the finer of the two orders the rows.
        Optional<Clock> finest = whole.stream()
                .filter(clock -> clocks.stream().allMatch(other -> other.equals(clock) || follows(other, clock)))
                .findFirst();
        if (finest.isEmpty() && strict) {
            String names = Words.list(clocks.stream().map(Clock::name).toList());
            String problem = "The dates in " + names + " put the rows in different orders.";
            throw invalid(PATH, problem + " Name the one that counts in `time`.");
        }
        return finest.orElse(null);
    }

    private static Clock named(Observations table, String name) {
        if (!table.columns().contains(name)) {
            throw invalid(
                    PATH,
                    "The time " + Words.quote(name) + " is not a column." + Words.didYouMean(name, table.columns()));
        }
        Clock clock = dates(table, name);
        if (clock != null) {
            requireWhole(table, clock, PATH, "");
            return clock;
        }
        List<String> levels = table.levels(name);
        double[] numbers = levels == null
                ? new double[0]
                : levels.stream().mapToDouble(Controls::number).toArray();
        Clock plain = new Clock(name, levels == null ? table.values(name) : byRow(table, name, numbers), null);
        requireWhole(table, plain, PATH, "");
        return plain;
    }

    /** Null unless most of the column's labels are dates, or all of its numbers spell them. */
    private static @Nullable Clock dates(Observations table, String name) {
        List<String> levels = table.levels(name);
        if (levels == null) {
            double[] days = Dates.ofNumbers(table.values(name));
            return days == null ? null : new Clock(name, days, null);
        }
        List<String> first = levels.stream()
                .filter(level -> !level.equals(Labels.MISSING))
                .limit(20)
                .toList();
        if (2 * first.stream().filter(Dates::isDate).count() <= first.size()) {
            return null;
        }
        Dates.Reading reading = Dates.read(levels);
        return new Clock(name, byRow(table, name, reading.days()), reading.rival());
    }

    private static double[] byRow(Observations table, String name, double[] byLevel) {
        return Arrays.stream(table.values(name))
                .map(code -> byLevel[(int) code])
                .toArray();
    }

    private static void requireWhole(Observations table, Clock clock, String path, String advice) {
        String column = Words.quote(clock.name());
        for (int row = 0; row < clock.times().length; row++) {
            if (Double.isNaN(clock.times()[row])) {
                String cell = table.text(clock.name(), row);
                throw invalid(
                        path,
                        "Line " + table.line(row) + " of the table has "
                                + (cell.equals(Labels.MISSING) ? "no date" : Words.quote(cell)) + " in " + column
                                + ", so its place in time is unknown. Write every date there alike, such as 2025-01-31, or delete the row."
                                + advice);
            }
        }
        if (clock.rival() != null) {
            throw invalid(
                    path,
                    "The dates in " + column + ", such as " + Words.quote(clock.rival())
                            + ", can be read with day, month and year in more than one order. Write them as 2025-01-31."
                            + advice);
        }
    }

    /** Whether a column never falls where the other rises, and never moves where the other stays. */
    private static boolean follows(Clock coarse, Clock fine) {
        int[] order = Ordering.stable(fine.times());
        for (int k = 1; k < order.length; k++) {
            double step = coarse.times()[order[k]] - coarse.times()[order[k - 1]];
            if (step < 0 || (step > 0 && fine.times()[order[k]] == fine.times()[order[k - 1]])) {
                return false;
            }
        }
        return true;
    }

    private static void doubtSharedTimes(Observations table, Clock clock, int[] order, Job job) {
        String groups = table.groups();
        double[] group =
                groups == null || !table.columns().contains(groups) ? new double[order.length] : table.values(groups);
        double[] times = clock.times();
        for (int from = 0, to = 0; from < order.length; from = to) {
            while (to < order.length && times[order[to]] == times[order[from]]) {
                to++;
            }
            if (to - from == 1) {
                continue;
            }
            double[] members = Vectors.pick(group, Arrays.copyOfRange(order, from, to));
            Arrays.sort(members);
            if (IntStream.range(1, members.length).anyMatch(k -> members[k] == members[k - 1])) {
                warnOfSharedTime(table, clock.name(), order[from], job);
                return;
            }
        }
    }

    private static void warnOfSharedTime(Observations table, String column, int row, Job job) {
        job.warn(
                "shared_times",
                "Several rows" + (table.groups() == null ? "" : " of one group") + " have "
                        + Words.quote(table.text(column, row))
                        + " in " + Words.quote(column) + ", so they are not one series in time. "
                        + "If they are about different regions, stores or people, name the column that tells them apart in `groups`."
                        + " Otherwise name a finer column in `time`.");
    }

    /** Plain numbers may restart each year, so they order nothing unless they are named. But they can show that the file's order is wrong. */
    private static void doubtFileOrder(Observations table, Job job) {
        List<String> counters =
                table.columns().stream().filter(RowLabels::isTimeName).toList();
        int steps = table.rowCount() - 1;
        for (String name : counters) {
            double[] values = table.values(name);
            long falls = IntStream.range(0, steps)
                    .filter(row -> values[row + 1] < values[row])
                    .count();
            long rises = IntStream.range(0, steps)
                    .filter(row -> values[row + 1] > values[row])
                    .count();
            if (table.levels(name) == null && falls > Math.max(0, rises / 2 + Math.min(1, rises))) {
                job.warn(
                        "time_order",
                        "The rows are taken in the order of the file, but " + Words.quote(name)
                                + " does not rise along them. If it tells their order, name it in `time`.");
                return;
            }
        }
        IntStream.range(0, counters.isEmpty() || table.groups() != null ? 0 : steps)
                .filter(row ->
                        counters.stream().allMatch(name -> table.values(name)[row] == table.values(name)[row + 1]))
                .findFirst()
                .ifPresent(row -> warnOfSharedTime(table, counters.get(0), row, job));
    }

    private static Rejection invalid(String path, String message) {
        return new Rejection(ErrorCode.INVALID_OBSERVATIONS, path, message);
    }
}
