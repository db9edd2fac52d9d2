package dev.hedgerow.evidence;

import dev.hedgerow.fit.Groups;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.model.Dates;
import dev.hedgerow.model.Labels;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.RowLabels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** A table's controls as columns of a regression, each centred at its value in the period being planned. */
final class Controls {
    /** A resample misses a group of more rows than this less than once in a million. */
    private static final int RARE = 20;
    /** Refits of whole rows see the noise in a level's effect only if it has this many. */
    private static final int RESAMPLEABLE = 5;

    /** How far past the rows, as a share of their range, still counts as tried. */
    private static final double LEEWAY = 0.1;

    /** The same for a trend, in its usual steps, so that the next period always counts. */
    private static final double STEPS_AHEAD = 1.5;

    private static final long MOST_NUMBERS = 50_000_000;

    private final Observations table;
    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private final Map<String, String> at = new LinkedHashMap<>();
    private final List<int[]> rare = new ArrayList<>();
    private final List<String> untried = new ArrayList<>();
    private @Nullable String thinLevel;

    /** The names must be columns of the table. */
    Controls(Observations table) {
        this.table = table;
        for (String name : names(table)) {
            double[] values = table.column(table.columns().indexOf(name));
            List<String> levels = table.levels(name);
            boolean category = table.categories().contains(name);
            double[] days = category ? null : TimeOrder.daysOf(table, name);
            if (days != null) {
                addTrend(name, days);
            } else if (levels == null && !category) {
                addNumber(name, values);
            } else {

                addCategory(name, labelsOf(values, levels));
            }
        }
    }

    /** The levels that the rows have, in the order in which they first come. */
    private static Labels labelsOf(double[] values, @Nullable List<String> levels) {
        Groups groups = Groups.of(values);
        return new Labels(
                IntStream.range(0, groups.count())
                        .mapToDouble(level -> values[groups.lastRow(level)])
                        .mapToObj(value -> levels == null ? Labels.ofNumber(value) : levels.get((int) value))
                        .toList(),
                IntStream.range(0, values.length).mapToDouble(groups::code).toArray());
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

    /** For a fixed part that counts: nothing shows that a control's effect goes on beyond the values that it had. */
    void warnIfUntried(Job job) {
        if (!untried.isEmpty()) {
            job.warn(Warning.of(
                    "extrapolation",
                    "The period being planned is unlike the rows: " + String.join("; ", untried)
                            + ". Nothing shows that the fit holds there. Check the value and its unit in `at`.",
                    Map.of()));
        }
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
        if (planned != null) {
            noteIfUntried(name, values, centre, RowLabels.areLabels(name, values), Text::number);
        }
        add(name, values, centre);
    }

    private void noteIfUntried(
            String name, double[] values, double planned, boolean trend, DoubleFunction<String> text) {
        double least = StatUtils.min(values);
        double most = StatUtils.max(values);
        double step = trend
                ? (most - least) / Math.max(1, Arrays.stream(values).distinct().count() - 1)
                : 0;
        if (Math.max(least - planned, planned - most) > Math.max(LEEWAY * (most - least), STEPS_AHEAD * step)) {
            untried.add(Words.quote(name) + " is " + text.apply(planned) + ", and was " + text.apply(least) + " to "
                    + text.apply(most));
        }
    }

    private void addTrend(String name, double[] days) {
        String planned = table.at().get(name);
        double centre = planned == null ? Vectors.mean(days) : dayOf(planned, name);
        if (Double.isNaN(centre)) {
            throw invalid(
                    "/at" + Words.step(name),
                    Words.quote(name) + " holds dates, so at must give it one such as 2025-01-31, not "
                            + Words.quote(String.valueOf(planned)) + ".");
        }
        at.put(name, Dates.text(centre) + (planned == null ? " (its mean)" : ""));
        if (planned != null) {
            noteIfUntried(name, days, centre, true, Dates::text);
        }
        add(name, days, centre);
    }

    private double dayOf(String planned, String name) {
        List<String> written = table.levels(name);
        double spelt = Dates.ofNumber(number(planned), table.values(name));
        if (written == null || !Double.isNaN(spelt)) {
            return Double.isNaN(spelt) ? Dates.days(List.of(planned))[0] : spelt;
        }
        return Dates.dayBeside(planned, written);
    }

    private void addCategory(String name, Labels labels) {
        List<String> levels = labels.levels();
        if (levels.size() > 2 && levels.size() + 2 >= table.rowCount()) {
            throw invalid(
                    "/controls",
                    "The control " + Words.quote(name) + " has " + Text.count(levels.size(), "level") + " in "
                            + Text.count(table.rowCount(), "row")
                            + ", too many to fit an effect for each. If they are dates, write them as 2025-01-31;"
                            + " if they are numbers, write them plainly; otherwise leave the column out.");
        }
        long effects = columns.size() + levels.size() - 1L;
        String what = "effects of controls (" + Words.quote(name) + " has " + Text.count(levels.size(), "level")
                + "; merge some, or name it in groups)";
        long most = Math.min(Capacity.CONTROL_EFFECTS, MOST_NUMBERS / Math.max(1, table.rowCount()));
        Capacity.require(effects, most, "/observations/controls", what);
        String planned = table.at().get(name);
        int chosen = planned == null
                ? -1
                : IntStream.range(0, levels.size())
                        .filter(level -> Labels.key(levels.get(level)).equals(Labels.key(Labels.tidy(planned)))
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

    /** NaN unless the text is a plain number. */
    static double number(String text) {
        return text.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                ? Double.parseDouble(text)
                : Double.NaN;
    }

    private static Rejection invalid(String path, String message) {
        return new Rejection(ErrorCode.INVALID_OBSERVATIONS, "/observations" + path, message);
    }
}
