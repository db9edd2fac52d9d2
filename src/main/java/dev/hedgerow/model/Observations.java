package dev.hedgerow.model;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Past decisions and their outcomes: a table with one row for each. */
@Api
public final class Observations implements Evidence {
    /** Squares of larger numbers, summed over the rows, could overflow. */
    public static final double LARGEST = 1e100;

    private final List<String> columns;
    private final double[][] values;
    private final Map<String, List<String>> levels;
    private final Roles roles;

    /** Null if the rows are simply numbered from 1. */
    private final int @Nullable [] lines;

    /** What the columns are for, and where the rows came from. It is changed only in a copy that nobody else has yet. */
    private static final class Roles {
        @Nullable
        String response;

        @Nullable
        String time;

        @Nullable
        String groups;

        List<String> known = List.of();
        List<String> controls = List.of();
        List<String> categories = List.of();
        Map<String, String> at = Map.of();
        int rowsLeftOut;

        Roles copy() {
            Roles copy = new Roles();
            copy.response = response;
            copy.time = time;
            copy.groups = groups;
            copy.known = known;
            copy.controls = controls;
            copy.categories = categories;
            copy.at = at;
            copy.rowsLeftOut = rowsLeftOut;
            return copy;
        }
    }

    private Observations(
            List<String> columns,
            double[][] values,
            Map<String, List<String>> levels,
            Roles roles,
            int @Nullable [] lines) {
        this.lines = lines;
        this.columns = List.copyOf(columns);
        this.values = values;
        this.levels = levels;
        this.roles = roles;
    }

    /** A table from its rows, which are copied. */
    public static Observations ofRows(List<String> columns, double[][] rows) {
        double[][] values = new double[columns.size()][rows.length];
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns.size()) {
                String counts = rows[i].length + " values, but there are " + columns.size() + " columns.";
                throw invalid("/rows/" + i, "Row " + i + " has " + counts);
            }
            for (int j = 0; j < values.length; j++) {
                values[j][i] = rows[i][j];
            }
        }
        return ofColumns(columns, values);
    }

    /** A table that takes over one array for each column: the caller must not change them afterwards. */
    public static Observations ofColumns(List<String> columns, double[][] values) {
        if (columns.isEmpty() || values.length != columns.size()) {
            throw invalid("/columns", "The observations need a name for each column, and at least one column.");
        }
        Capacity.require(values[0].length, Capacity.ROWS, "/observations", "rows");
        Set<String> seen = new HashSet<>();
        for (int j = 0; j < values.length; j++) {
            String name = columns.get(j);
            if (!seen.add(name)) {
                throw invalid("/columns/" + j, "Column " + Words.quote(name) + " stands twice; rename or remove one.");
            }
            if (values[j].length != values[0].length) {
                throw invalid("/columns/" + j, "Column " + Words.quote(name) + " differs in length from the first.");
            }
            requireUsable(name, j, values[j]);
        }
        return new Observations(columns, values, Map.of(), new Roles(), null);
    }

    /** Names the outcome's column. By default it is the one column that is no variable, else {@code y}. */
    public Observations withResponse(@Nullable String column) {
        return with(copy -> copy.response = column);
    }

    /** Names variables that have a column but keep the model's cost: their share is taken off the outcome. */
    public Observations withKnown(List<String> variables) {
        return with(copy -> copy.known = List.copyOf(variables));
    }

    /** Names columns that move the outcome but are no decisions. Text is a category, and a date a trend in days. */
    public Observations withControls(List<String> names) {
        return with(copy -> copy.controls = List.copyOf(names));
    }

    /** Names controls whose numbers are only labels. */
    public Observations withCategories(List<String> names) {
        return with(copy -> copy.categories = List.copyOf(names));
    }

    /** Sets controls for the period being planned, each to a number, a label or a date. The others are at their means. */
    public Observations withAt(Map<String, ?> planned) {
        Map<String, String> texts = new LinkedHashMap<>();
        planned.forEach((name, value) -> texts.put(
                name, value instanceof Number number ? Labels.ofNumber(number.doubleValue()) : String.valueOf(value)));
        return with(copy -> copy.at = Collections.unmodifiableMap(texts));
    }

    /** Names the column that puts the rows in order: dates, or plain numbers. By default it is the column of dates, if there is one. */
    public Observations withTime(@Nullable String column) {
        return with(copy -> copy.time = column);
    }

    /** Names the column that says which region, store or person a row is about. Each group gets a fixed part of its own. */
    public Observations withGroups(@Nullable String column) {
        return with(copy -> copy.groups = column);
    }

    /** Notes how many rows of the table's file are not among these, for the result to say. */
    public Observations withRowsLeftOut(int count) {
        return with(copy -> copy.rowsLeftOut = count);
    }

    /** Adds a column of labels or dates, or replaces the column of that name. Dates also put the rows in order. */
    public Observations withText(String name, List<? extends @Nullable String> cells) {
        if (cells.size() != rowCount()) {
            throw invalid("/columns", "Column " + Words.quote(name) + " differs in length from the first.");
        }
        Labels labels = Labels.of(cells);
        List<String> names =
                Stream.concat(columns.stream(), Stream.of(name)).distinct().toList();
        double[][] more = Arrays.copyOf(values, names.size());
        more[names.indexOf(name)] = labels.codes();
        Map<String, List<String>> texts = new HashMap<>(levels);
        texts.put(name, labels.levels());
        return new Observations(names, more, texts, roles, lines);
    }

    /** Adds a column of numbers, whose array is taken over. */
    public Observations withNumbers(String name, double[] column) {
        List<String> names = Stream.concat(columns.stream(), Stream.of(name)).toList();
        double[][] more = Arrays.copyOf(values, names.size());
        more[values.length] = column;
        return new Observations(names, ofColumns(names, more).values, levels, roles, lines);
    }

    /** The same table with only these rows, in this order. */
    public Observations select(int[] rows) {
        double[][] picked =
                Arrays.stream(values).map(column -> Vectors.pick(column, rows)).toArray(double[][]::new);
        int[] pickedLines = Arrays.stream(rows).map(this::line).toArray();
        return new Observations(columns, picked, levels, roles, pickedLines);
    }

    /** Notes the line of the table's file that each row came from, for messages and results to name. The array is taken over. */
    public Observations withLines(int[] numbers) {
        if (numbers.length != rowCount()) {
            throw invalid("/lines", "lines numbers " + numbers.length + " rows, but there are " + rowCount() + ".");
        }
        return new Observations(columns, values, levels, roles, numbers);
    }

    /** The row's line in the table's file; if that is not known, its place among the rows as they were given, from 1. */
    public int line(int row) {
        return lines == null ? row + 1 : lines[row];
    }

    /** A cell as text: its label, or its number. */
    public String text(String column, int row) {
        double value = values[columns.indexOf(column)][row];
        List<String> labels = levels.get(column);
        return labels == null ? Labels.ofNumber(value) : labels.get((int) value);
    }

    private Observations with(Consumer<Roles> change) {
        Roles changed = roles.copy();
        change.accept(changed);
        return new Observations(columns, values, levels, changed, lines);
    }

    @Override
    public <T> T match(Cases<T> cases) {
        return cases.observations(this);
    }

    public List<String> columns() {
        return columns;
    }

    public int rowCount() {
        return values[0].length;
    }

    /** The values of the column of this name, which must exist. They are shared: do not change them. */
    public double[] values(String column) {
        return values[columns.indexOf(column)];
    }

    /** The values of a column, shared and not copied since tables can be large: do not change them. */
    public double[] column(int place) {
        return values[place];
    }

    public @Nullable String response() {
        return roles.response;
    }

    public List<String> known() {
        return roles.known;
    }

    public List<String> controls() {
        return roles.controls;
    }

    public List<String> categories() {
        return roles.categories;
    }

    public Map<String, String> at() {
        return roles.at;
    }

    public @Nullable String time() {
        return roles.time;
    }

    public @Nullable String groups() {
        return roles.groups;
    }

    public int rowsLeftOut() {
        return roles.rowsLeftOut;
    }

    /** For a column of text, the labels whose places are its values; null for one of numbers. */
    public @Nullable List<String> levels(String column) {
        return levels.get(column);
    }

    private static void requireUsable(String name, int place, double[] column) {
        for (int i = 0; i < column.length; i++) {
            if (!(Math.abs(column[i]) <= LARGEST)) {
                throw invalid(
                        "/rows/" + i + "/" + place,
                        "Column " + Words.quote(name) + " holds " + column[i] + " in row " + i
                                + "; values must be numbers no larger in size than 1e100.");
            }
        }
    }

    private static Rejection invalid(String path, String message) {
        return new Rejection(ErrorCode.INVALID_OBSERVATIONS, "/observations" + path, message);
    }
}
