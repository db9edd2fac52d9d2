package dev.hedgerow.evidence;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Dates;
import dev.hedgerow.model.Observations;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a table's rows in the order of its dates, since many files have the newest first. */
public final class TimeOrder {
    private TimeOrder() {}

    /** The table itself if it has no column of dates, or is in order. */
    public static Observations of(Observations table, boolean matters, Job job) {
 for (String name : table.time() == null ? table.columns() : List.of(table.time())) {
 double[] days = table.time() != null && table.levels(name) == null ? table.column(table.columns().indexOf(name)) : days(table, name);
            if (days == null) {
                continue;
            }
            if (IntStream.range(1, days.length).allMatch(row -> days[row] >= days[row - 1])) {
                return table;
            }
            job.warn("sorted_rows", "The rows were put in the order of their dates in " + Words.quote(name) + ".");
            return table.select(IntStream.range(0, days.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> days[row]))
                    .mapToInt(Integer::intValue)
                    .toArray());
        }
        return table;
    }

    /** Each row's day, from the first column of dates; null if there is none. */
    public static double @Nullable [] days(Observations table) {
        return table.columns().stream()
                .map(name -> days(table, name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Each row's day; null unless the column is all dates. */
    static double @Nullable [] days(Observations table, String name) {
        List<String> levels = table.levels(name);
        double[] codes = table.column(table.columns().indexOf(name));
        if (levels == null || codes.length == 0 || !Dates.isDate(levels.get((int) codes[0]))) {
            return null;
        }
        double[] byLevel = Dates.days(levels);
        double[] days = Arrays.stream(codes).map(code -> byLevel[(int) code]).toArray();
        return Arrays.stream(days).allMatch(Double::isFinite) ? days : null;
    }
}
