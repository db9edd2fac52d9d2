package dev.hedgerow.evidence;

import dev.hedgerow.fit.Groups;
import dev.hedgerow.fit.Panel;
import dev.hedgerow.fit.Regression;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.model.Labels;
import dev.hedgerow.model.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table's groups: the mix of them that is planned for, and the checks that they leave something to fit. */
final class Grouping {
    private static final int FEWEST_TO_RESAMPLE = 20;

    /** A resample misses more groups than this less than once in a million. */
    private static final int RARE = 20;

    /** Refits of whole groups see the noise in a control's effect only if it varies in this many. */
    private static final int RESAMPLEABLE = 5;

    /** Values that differ by this share of their size differ only by rounding. */
    private static final double ROUNDING = 1e-13;

    private static final int ROWS_FOR_A_MEDIAN = 10;

    private static final String PATH = "/observations/groups";

    private final String name;
    private final Groups groups;
    private final double[] mix;
    private final @Nullable String planned;

    /** The name must be that of a column. */
    Grouping(Observations table, String name) {
        double[] keys = table.values(name);
        this.name = name;
        this.groups = Groups.of(keys);
        this.planned = table.at().get(name);
        this.mix = new double[groups.count()];
        if (planned == null) {
            Arrays.setAll(mix, group -> (double) groups.size(group) / groups.rows());
        } else {
            mix[find(planned, keys, table.levels(name))] = 1;
        }
    }

    /** The table with only the controls in {@code at}, which may also name a group. */
    static Observations withoutPlannedGroup(Observations table) {
        Map<String, String> at = new LinkedHashMap<>(table.at());
        return at.remove(table.groups()) == null ? table : table.withAt(at);
    }

    double[] mix() {
        return mix;
    }

    Groups groups() {
        return groups;
    }

    /** The controls' values in the period being planned, with the group's. */
    Map<String, String> at(Map<String, String> controls) {
        Map<String, String> at = new LinkedHashMap<>(controls);
        at.put(name, Objects.requireNonNullElse(planned, "its usual mix"));
        return at;
    }

    /** Rejects data that the groups' fixed parts leave nothing of. */
    Panel panel(Regression raw) {
        int needed = groups.count() + raw.parameters();
        if (raw.rows() < needed) {
            throw new Rejection(
                    ErrorCode.TOO_FEW_OBSERVATIONS,
                    PATH,
                    "With a fixed part for each of the " + Text.count(groups.count(), "group") + " in "
                            + Words.quote(name)
                            + ", the fit takes at least " + needed + " rows, and the table has " + raw.rows()
                            + ". Add more rows for each group, or leave `groups` out.");
        }
        List<int[]> rare = new ArrayList<>(raw.rare());
        for (int j = 0; j < raw.parameters(); j++) {
            String label = raw.labels().get(j);
            if (label.equals(Regression.FIXED)) {
                continue;
            }
            boolean control = j < raw.nuisance();
            double[] column = raw.columns()[j];
            int[] varying = groupsWhereItVaries(column);
            if (varying.length == 0) {
                throw constant(label, control);
            }
            if (control && varying.length <= RARE) {
                rare.add(Arrays.stream(varying)
                        .map(group -> farthestRow(column, group))
                        .toArray());
            }
        }
        return Panel.of(
                name,
                new Regression(raw.labels(), raw.columns(), raw.outcomes(), raw.nuisance(), 0, rare, null),
                groups,
                mix);
    }

    /** Rejects too few groups for a region that resamples them whole and has this many directions. */
    void requireResampleable(Method method, int directions) {
        long several = IntStream.range(0, groups.count())
                .filter(group -> groups.size(group) > 1)
                .count();
        int needed = Math.max(FEWEST_TO_RESAMPLE, directions + 2);
        if (several < needed) {
            throw new Rejection(
                    ErrorCode.TOO_FEW_OBSERVATIONS,
                    PATH,
                    (method.scheme() == Scheme.PAIRS ? "The pairs bootstrap" : "The jackknife")
                            + " resamples whole groups, and needs at least " + needed
                            + (needed > FEWEST_TO_RESAMPLE ? " for this many costs" : "") + ", but " + Words.quote(name)
                            + " has " + several + (several < groups.count() ? " with more than one row" : "")
                            + ". Use `region: f`, or `region: bootstrap, scheme: independent`.");
        }
    }

    /** For a fixed part that counts, and so depends on the effect of each control that is not at its mean. */
    void requireResampleable(Map<String, double[]> controls) {
        controls.forEach((label, column) -> {
            if (Math.abs(Vectors.mean(column)) > 1e-6 * Vectors.sumOfSizes(column) / column.length
                    && groupsWhereItVaries(column).length < RESAMPLEABLE) {
                throw new Rejection(
                        ErrorCode.INVALID_OBSERVATIONS,
                        "/observations/at",
                        Words.quote(label)
                                + " varies in too few groups for this region to tell how uncertain its effect is. Use region f.");
            }
        });
    }

    /** For a fixed part that counts. With skewed errors, small groups give one that lies between their median and their mean. */
    void warnIfTooSmallForMedians(Job job) {
        if (groups.rows() < ROWS_FOR_A_MEDIAN * groups.count()) {
            job.warn(
                    "small_groups",
                    "The groups of " + Words.quote(name)
                            + " have too few rows for lad to tell their fixed parts.  With a baseline they cancel.");
        }
    }

    /** Stops at one more than is rare. */
    private int[] groupsWhereItVaries(double[] column) {
        return IntStream.range(0, column.length)
                .filter(row -> groups.previous(row) >= 0
                        && Math.abs(column[row] - column[groups.previous(row)]) > ROUNDING * Math.abs(column[row]))
                .map(groups::code)
                .distinct()
                .limit(RARE + 1)
                .toArray();
    }

    /** The row that tells most of a control's effect in a group. */
    private int farthestRow(double[] column, int group) {
        int[] rows = groups.members(group);
        double mean = Vectors.mean(Vectors.pick(column, rows));
        return Arrays.stream(rows)
                .reduce((best, row) -> Math.abs(column[row] - mean) > Math.abs(column[best] - mean) ? row : best)
                .orElseThrow();
    }

    private Rejection constant(String label, boolean control) {
        return new Rejection(
                ErrorCode.COLLINEAR_OBSERVATIONS,
                control ? "/observations/controls" : PATH,
                (control ? "The control " : "The amount ") + Words.quote(label) + " never changes within a group of "
                        + Words.quote(name) + ", so its effect cannot be told from the groups' fixed parts. "
                        + (control
                                ? "Those already allow for it: leave it out of the controls."
                                : "Leave `groups` out, or state its cost in the model and list it in `known`."));
    }

    private int find(String label, double[] keys, @Nullable List<String> levels) {
        String wanted = Labels.key(Labels.tidy(label));
        for (int group = 0; group < groups.count(); group++) {
            double key = keys[groups.lastRow(group)];
            if (wanted.equals(Labels.key(levels == null ? Labels.ofNumber(key) : levels.get((int) key)))) {
                return group;
            }
        }
        throw new Rejection(
                ErrorCode.INVALID_OBSERVATIONS,
                "/observations/at" + Words.step(name),
                "No row has " + Words.quote(label) + " in " + Words.quote(name) + ", so its fixed part is unknown.");
    }
}
