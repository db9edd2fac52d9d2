package dev.hedgerow.format.table;

import dev.hedgerow.format.bytes.Heap;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Dates;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.RowLabels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table in which a column's labels are the model's variables, and say which variable each row is about. It is either a
 * long table, whose rows for one period make one row of its wide twin, or a trial, whose row is an amount of 1 for its arm.
 */
final class TidyTable {
    private final Observations table;
    private final TableOptions options;
    private final Consumer<Warning> warnings;
    private final String key;

    /** The variables that the labels name, and for each row the place of its own among them, or -1. */
    private final List<String> variables = new ArrayList<>();

    private final int[] variableOfRow;

    private TidyTable(Observations table, String key, Names names, TableOptions options, Consumer<Warning> warnings) {
        this.table = table;
        this.key = key;
        this.options = options;
        this.warnings = warnings;
        List<String> labels = Objects.requireNonNull(table.levels(key));
        Map<String, Integer> places = new LinkedHashMap<>();
        int[] byLabel = labels.stream()
                .map(names::variable)
                .mapToInt(name -> name == null || table.columns().contains(name)
                        ? -1
                        : places.computeIfAbsent(name, unseen -> places.size()))
                .toArray();
        variables.addAll(places.keySet());
        this.variableOfRow = Arrays.stream(table.values(key))
                .mapToInt(code -> byLabel[(int) code])
                .toArray();
        List<String> others = IntStream.range(0, byLabel.length)
                .filter(k -> byLabel[k] < 0)
                .mapToObj(labels::get)
                .toList();
        if (!others.isEmpty()) {
            warnings.accept(new Warning(
                    "unused_rows",
                    "Left out the rows with " + Words.list(others) + " in " + Words.quote(key)
                            + ": no variable has such a name."));
        }
    }

    /** The table itself, unless some column's labels name variables that have no column. */
    static Observations widened(Observations table, TableOptions options, Consumer<Warning> warnings) {
        if (table.columns().containsAll(options.variables())) {
            return table;
        }
        Names names = new Names(options);
        List<String> keys = table.columns().stream()
                .filter(column -> !names.isWanted(column))
                .filter(column -> Objects.requireNonNullElse(table.levels(column), List.<String>of()).stream()
                        .limit(Capacity.COLUMNS)
                        .map(names::variable)
                        .anyMatch(name -> name != null && !table.columns().contains(name)))
                .toList();
        if (keys.size() > 1) {
            throw Tables.invalid("The columns " + Words.list(keys)
                    + " all name variables, so it is unclear which one a row is about. Keep one.");
        }
        return keys.isEmpty() ? table : new TidyTable(table, keys.get(0), names, options, warnings).widen();
    }

    private Observations widen() {
        List<String> numbers = new ArrayList<>(columnsWhere(name -> !mayLabelRows(name)));
        String response = options.response() == null ? table.response() : options.response();
        if (response != null && !table.columns().contains(response)) {
            throw Tables.invalid("The response " + Words.quote(response) + " is not a column."
                    + Words.didYouMean(response, numbers));
        }
        boolean hasY = numbers.contains("y") && options.roles().outcome() != null;
        if (response == null && (numbers.size() == 1 || hasY)) {
            response = numbers.size() == 1 ? numbers.get(0) : "y";
        }
        if (response == null) {
            String role = options.roles().outcome() == null ? "value" : "outcome";
            String choice = "Any of " + Words.list(numbers) + " could be its " + role + "; name it in `response`.";
            throw Tables.invalid(about() + (numbers.isEmpty() ? "But no column holds its value; add one." : choice));
        }
        numbers.remove(response);
        if (options.roles().outcome() == null) {
            return pivot(response, null);
        }
        if (numbers.size() > 1) {
            throw Tables.invalid(about() + "Any of " + Words.list(numbers)
                    + " could be its amount. Keep one, or list the others in `controls`.");
        }
        return numbers.isEmpty() ? trial(response) : pivot(numbers.get(0), response);
    }

    private List<String> columnsWhere(Predicate<String> test) {
        return table.columns().stream().filter(test).toList();
    }

    private boolean mayLabelRows(String column) {
        return table.levels(column) != null
                || isNamed(column)
                || RowLabels.areLabels(Names.fold(column), table.values(column))
                || RowLabels.isTimeName(Names.fold(column));
    }

    private boolean isNamed(String column) {
        return options.variables().contains(column) || options.roles().names().contains(column);
    }

    private String about() {
        return "Column " + Words.quote(key) + " says which variable each row is about. ";
    }

    private Observations trial(String response) {
        int[] rows = IntStream.range(0, variableOfRow.length)
                .filter(row -> variableOfRow[row] >= 0)
                .toArray();
        Heap.requireRoomFor((long) rows.length * variables.size(), Tables.PATH);
        double[][] amounts = new double[variables.size()][rows.length];
        IntStream.range(0, rows.length).forEach(k -> amounts[variableOfRow[rows[k]]][k] = 1);
        warnings.accept(new Warning("tidy_table", about() + "Each row was read as an amount of 1 of that variable."));
        return assemble(amounts, rows, response, rows.length);
    }

    /** @param response null for samples */
    private Observations pivot(String value, @Nullable String response) {
        List<String> identity = identity(value, response);
        Map<List<Double>, int[]> periods = periods(identity);
        if (periods == null) {
            throw Tables.invalid(about()
                    + (identity.isEmpty()
                            ? "But no column tells which rows belong together."
                            : "But a variable has several rows with the same " + Words.list(identity) + ".")
                    + " Give the table a column for each variable, or one that tells the periods apart, and name that in `time`."
                    + (response == null ? "" : " If " + Words.quote(value) + " is no amount, list it in `controls`."));
        }
        List<int[]> whole = periods.values().stream()
                .filter(rows -> Arrays.stream(rows).allMatch(row -> row >= 0))
                .toList();
        if (response != null) {
            columnsWhere(name -> name.equals(response) || isNamed(name))
                    .forEach(name -> requireShared(name, whole, value));
        }
        LineList partial = new LineList();
        periods.values().stream()
                .filter(rows -> Arrays.stream(rows).anyMatch(row -> row < 0))
                .flatMapToInt(Arrays::stream)
                .filter(row -> row >= 0)
                .forEach(row -> partial.add(table.line(row)));
        partial.warn("incomplete_rows", "of a period in which some variable has no row", warnings);
        double[] values = table.values(value);
        double[][] amounts = new double[variables.size()][whole.size()];
        IntStream.range(0, amounts.length).forEach(j -> Arrays.setAll(amounts[j], k -> values[whole.get(k)[j]]));
        warnings.accept(new Warning(
                "tidy_table",
                about() + "The rows with the same " + Words.list(identity) + " were read as one, with "
                        + Words.quote(value) + " for each variable."));
        int[] firstRows = whole.stream()
                .mapToInt(rows -> Arrays.stream(rows).min().orElseThrow())
                .toArray();
        return assemble(amounts, firstRows, response, whole.size() * variables.size());
    }

    /** The named time and group if they tell the periods apart, else the dates, else every other column that labels the rows. */
    private List<String> identity(String value, @Nullable String response) {
        List<String> labels = table.columns().stream()
                .filter(name -> !name.equals(key) && !name.equals(value) && !name.equals(response))
                .filter(name -> mayLabelRows(name) && isSharedByVariables(name))
                .toList();
        String time = options.roles().time();
        Predicate<String> isTime = time == null ? this::isDated : time::equals;
        List<String> named = labels.stream()
                .filter(name -> name.equals(options.roles().groups()) || isTime.test(name))
                .toList();
        return !named.isEmpty() && periods(named) != null ? named : labels;
    }

    /** A row number or a variable's unit does not label a period, since no two variables share its value. */
    private boolean isSharedByVariables(String column) {
        double[] values = table.values(column);
        Map<Double, Integer> seen = new HashMap<>();
        long shared = IntStream.range(0, values.length)
                .filter(row -> variableOfRow[row] >= 0
                        && seen.computeIfAbsent(values[row], unseen -> variableOfRow[row]) != variableOfRow[row])
                .count();
        return variables.size() == 1 || 4 * shared * variables.size() >= (variables.size() - 1L) * values.length;
    }

    private boolean isDated(String column) {
        return Dates.isDate(table.text(column, 0)) || RowLabels.isTimeName(Names.fold(column));
    }

    /** For each period, the row of each variable, or -1. Null if some variable has two rows in one period. */
    private @Nullable Map<List<Double>, int[]> periods(List<String> identity) {
        List<double[]> columns = identity.stream().map(table::values).toList();
        int[] noRows = new int[variables.size()];
        Arrays.fill(noRows, -1);
        Map<List<Double>, int[]> periods = new LinkedHashMap<>();
        for (int row = 0; row < variableOfRow.length; row++) {
            int place = row;
            if (variableOfRow[row] >= 0) {
                int[] rows = periods.computeIfAbsent(
                        columns.stream().map(column -> column[place]).toList(), unseen -> noRows.clone());
                Heap.requireRoomFor((long) periods.size() * variables.size(), Tables.PATH);
                if (rows[variableOfRow[row]] >= 0) {
                    return null;
                }
                rows[variableOfRow[row]] = row;
            }
        }
        return periods;
    }

    private void requireShared(String column, List<int[]> periods, String value) {
        double[] values = table.values(column);
        for (int[] rows : periods) {
            for (int row : rows) {
                if (values[row] != values[rows[0]]) {
                    throw Tables.invalid(about() + "But " + Words.quote(column) + " differs between lines "
                            + table.line(rows[0]) + " and "
                            + table.line(row)
                            + ", which are one period. Give a period's rows the same value, or the table a column for each variable."
                            + " If " + Words.quote(value) + " is no amount, list it in `controls`.");
                }
            }
        }
    }

    /** The variables' new columns, with the outcome, the named columns and the dates as these rows have them. */
    private Observations assemble(double[][] amounts, int[] rows, @Nullable String response, int rowsUsed) {
        Predicate<String> isDate = name -> !name.equals(key) && options.roles().dated() && isDated(name);
        List<String> kept = columnsWhere(name -> name.equals(response) || isNamed(name) || isDate.test(name));
        Observations wide = Observations.ofColumns(
                Stream.concat(variables.stream(), kept.stream()).toList(),
                Stream.concat(Arrays.stream(amounts), kept.stream().map(name -> Vectors.pick(table.values(name), rows)))
                        .toArray(double[][]::new));
        for (String name : kept) {
            List<String> labels = table.levels(name);
            if (labels != null) {
                Stream<String> texts = Arrays.stream(wide.values(name)).mapToObj(code -> labels.get((int) code));
                wide = wide.withText(name, texts.toList());
            }
        }
        return wide.withResponse(response)
                .withLines(Arrays.stream(rows).map(table::line).toArray())
                .withRowsLeftOut(table.rowsLeftOut() + table.rowCount() - rowsUsed);
    }
}
