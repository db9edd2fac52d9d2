package dev.hedgerow.evidence;

import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.model.Dates;
import dev.hedgerow.model.Labels;
import dev.hedgerow.model.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's controls as columns of a regression, each centred at its value in the period being planned. */
final class Controls {
    /** A resample misses a group of more rows than this less than once in a million. */
    private static final int RARE = 20;
    /** Refits of whole rows see the noise in a level's effect only if it has this many. */
    private static final int RESAMPLEABLE = 5;

    private static final long MOST_NUMBERS = 50_000_000;

    private final Observations table;
    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private final Map<String, String> at = new LinkedHashMap<>();
    private final List<int[]> rare = new ArrayList<>();
    private @Nullable String thinLevel;

    /** The names must be columns of the table. */
    Controls(Observations table) {
        this.table = table;
        for (String name : names(table)) {
            double[] values = table.column(table.columns().indexOf(name));
            List<String> levels = table.levels(name);
            boolean category = table.categories().contains(name);
            double[] days = category ? null : levels == null ? compactDays(values) : TimeOrder.days(table, name);
            if (days != null) {
                addTrend(name, days, levels == null ? List.of() : levels);
            } else if (levels == null && !category) {
                addNumber(name, values);
            } else {
                if (levels != null && !category) {
                    requireNoStrayAmongDates(name, levels);
                }
                addCategory(
                        name,
                        Labels.of(Arrays.stream(values)
                                .mapToObj(value -> levels == null ? Labels.ofNumber(value) : levels.get((int) value))
                                .toList()));
            }
        }
    }

    static List<String> names(Observations table) {
        return Stream.concat(table.controls().stream(), table.categories().stream())
                .distinct()
                .toList();
    }

    Map<String, double[]> columns() {
        return columns;
    }

    Map<String, String> at() {
        return at;
    }

    List<int[]> rare() {
        return rare;
    }

    /** For a fixed part that counts. */
    void requireResampleable(Method method) {
        if (thinLevel != null && (method.region() == RegionKind.JACKKNIFE || method.scheme() == Scheme.PAIRS)) {
            throw invalid(
                    "/at",
                    "Too few rows have " + thinLevel
                            + " for this region to tell how uncertain its effect is. Use region f.");
        }
    }

    private void addNumber(String name, double[] values) {
        String planned = table.at().get(name);
        double centre = planned == null ? Vectors.mean(values) : number(planned);
        if (!(Math.abs(centre) <= Observations.LARGEST)) {
            throw invalid(
                    "/at" + Words.step(name),
                    Words.quote(name) + " holds numbers, so at must give it one such as 12.5, not "
                            + Words.quote(String.valueOf(planned)) + ".");
        }
        at.put(name, Text.number(centre) + (planned == null ? " (its mean)" : ""));
        add(name, values, centre);
    }

    private void addTrend(String name, double[] days, List<String> written) {
        String planned = table.at().get(name);
        // Beside the column's own dates, so that day and month are read in the same order.
        double centre = planned == null
                ? Vectors.mean(days)
                : Dates.days(Stream.concat(Stream.of(dashed(planned)), written.stream())
                        .toList())[0];
        if (Double.isNaN(centre)) {
            throw invalid(
                    "/at" + Words.step(name),
                    Words.quote(name) + " holds dates, so at must give it one such as 2025-01-31, not "
                            + Words.quote(String.valueOf(planned)) + ".");
        }
        at.put(name, Dates.text(centre) + (planned == null ? " (its mean)" : ""));
        add(name, days, centre);
    }

    private void addCategory(String name, Labels labels) {
        List<String> levels = labels.levels();
        long effects = columns.size() + levels.size() - 1L;
        String what = "effects of controls (" + Words.quote(name) + " has " + Text.count(levels.size(), "level")
                + "; merge some)";
        Capacity.require(
                effects,
                Math.min(Capacity.CONTROL_EFFECTS, MOST_NUMBERS / Math.max(1, table.rowCount())),
                "/observations/controls",
                what);
        String planned = table.at().get(name);
        int chosen = planned == null
                ? -1
                : IntStream.range(0, levels.size())
                        .filter(level -> levels.get(level).equalsIgnoreCase(Labels.tidy(planned))
                                || number(levels.get(level)) == number(planned))
                        .findFirst()
                        .orElseThrow(() -> invalid(
                                "/at" + Words.step(name),
                                "No row has " + Words.quote(planned) + " in " + Words.quote(name)
                                        + ", so its effect is unknown. The levels are " + Words.list(levels) + "."));
        at.put(name, chosen < 0 ? "its usual mix" : levels.get(chosen));
        for (int level = 0; level < levels.size(); level++) {
            int code = level;
            double[] marks = Arrays.stream(labels.codes())
                    .map(other -> other == code ? 1 : 0)
                    .toArray();
            String label = name + "=" + levels.get(level);
            thinLevel = level == chosen && Vectors.sumOfSizes(marks) < RESAMPLEABLE ? Words.quote(label) : thinLevel;
            if (level == 0) {
                noteIfRare(marks);
            } else {
                add(label, marks, chosen < 0 ? Vectors.mean(marks) : level == chosen ? 1 : 0);
            }
        }
    }

    private void add(String label, double[] values, double centre) {
        Capacity.require(
                columns.size() + 1L, Capacity.CONTROL_EFFECTS, "/observations/controls", "effects of controls");
        if (values.length > 1 && Vectors.squaresAboutMean(values) == 0) {
            throw new Rejection(
                    ErrorCode.COLLINEAR_OBSERVATIONS,
                    "/observations/controls",
                    "The control " + Words.quote(label) + " is the same in every row; leave it out.");
        }
        noteIfRare(values);
        columns.put(label, Arrays.stream(values).map(value -> value - centre).toArray());
    }

    private void noteIfRare(double[] values) {
        int[] group = IntStream.range(0, values.length)
                .filter(row -> values[row] != 0)
                .limit(RARE + 1)
                .toArray();
        if (group.length <= RARE && 2 * group.length < values.length) {
            rare.add(group);
        }
    }

    /** One mistyped date must not turn a trend into a category. */
    private static void requireNoStrayAmongDates(String name, List<String> levels) {
        List<String> strays =
                levels.stream().filter(level -> !Dates.isDate(level)).toList();
        if (2 * strays.size() < levels.size()) {
            throw invalid(
                    "/controls",
                    Words.quote(name) + " holds dates, but "
                            + (strays.isEmpty() ? "with day and month in both orders" : "also " + Words.list(strays))
                            + ". Mend that, or list it in categories.");
        }
    }

    /** Whole numbers such as 20250131 are dates, whose steps as numbers would be uneven. */
    private static double @Nullable [] compactDays(double[] values) {
        if (!Arrays.stream(values)
                .allMatch(value -> value == Math.rint(value) && value > 19_000_000 && value < 21_000_000)) {
            return null;
        }
        double[] days = Dates.days(Arrays.stream(values)
                .mapToObj(value -> dashed(Labels.ofNumber(value)))
                .toList());
        return Arrays.stream(days).allMatch(Double::isFinite) ? days : null;
    }

    private static String dashed(String date) {
        return date.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
    }

    private static double number(String text) {
        return text.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                ? Double.parseDouble(text)
                : Double.NaN;
    }

    private static Rejection invalid(String path, String message) {
        return new Rejection(ErrorCode.INVALID_OBSERVATIONS, "/observations" + path, message);
    }
}
