package dev.hedgerow.format.table;

import dev.hedgerow.format.bytes.Heap;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns rows of cells into observations: finds the header, picks the columns, and leaves out what is no observation. */
final class TableBuilder {
    /** Blank rows and notes count here, so that a file of nothing else also ends. */
    private static final int MOST_LINES = 4 * Capacity.ROWS;

    private static final int UNUSED_NAMED = 20;
    /** With fewer rows above it, a last row may be their sum by design. */
    private static final int FEWEST_SUMMED = 5;

    private static final double SUM_ROUNDING = 1e-4;
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)((grand |sub-?)?totals?|sum|summe|gesamt|average|mean):?");
    private static final Pattern ROW_NAMES = Pattern.compile("|row\\.? ?names?|unnamed: \\d+|\\.\\.\\.1");
    private static final Pattern LABEL = Pattern.compile(
            "(.* )?id|#|no\\.?|nr\\.?|index|row|obs|run|date|timestamp|day|week|month|quarter|year|period|notes?|comments?");

    private final Names names;
    private final Layout layout;
    private final TableOptions options;
    private final Consumer<Warning> warnings;
    private final List<Column> columns = new ArrayList<>();
    /** The columns that the fit may need. */
    private final List<Column> gathered;

    private final LineList summaries = new LineList();
    private final LineList notes = new LineList();
    private long[] lineOfRow = new long[16];
    private int rows;
    private int lines;

    private TableBuilder(Line header, Names names, Layout layout, TableOptions options, Consumer<Warning> warnings) {
        this.names = names;
        this.layout = layout;
        this.options = options;
        this.warnings = warnings;
        names.of(header).forEach(name -> columns.add(new Column(name, columns.size())));
        Set<String> variables = new HashSet<>(options.variables());
        gathered = columns.stream()
                .filter(column -> options.response() == null
                        || variables.contains(column.name())
                        || column.name().equals(options.response()))
                .toList();
    }

    static Observations read(
            Iterator<Line> lines, Names names, Layout layout, TableOptions options, Consumer<Warning> warnings) {
        List<Line> top = new ArrayList<>();
        long characters = 0;
        while (top.size() < Names.HEADER_WITHIN && characters < Capacity.REQUEST_BYTES && lines.hasNext()) {
            Line line = lines.next();
            Capacity.require(line.width(), Capacity.COLUMNS, Tables.PATH, "columns");
            characters +=
                    line.cells().stream().mapToLong(cell -> cell.length() + 8L).sum();
            top.add(line);
        }
        int header = names.findHeader(top);
        if (header < 0) {
            throw Tables.invalid("The table is empty; it needs a line of column names, and then the rows.");
        }
        TableBuilder table = new TableBuilder(top.get(header), names, layout, options, warnings);
        if (table.columns.stream().noneMatch(column -> names.isWanted(column.name()))) {
            throw Tables.invalid("No column is named after a variable. Line "
                    + top.get(header).number() + " of the table has "
                    + Words.list(table.columns.stream().map(Column::name).toList()) + ", and the variables are "
                    + Words.list(options.variables()) + ". Add a header, or set observations.delimiter (--delimiter).");
        }
        top.subList(header + 1, top.size()).forEach(table::add);
        lines.forEachRemaining(table::add);
        return table.finish();
    }

    private void add(Line line) {
        Capacity.require(++lines, MOST_LINES, Tables.PATH, "lines, blank ones included");
        int width = line.width();
        if (width == 0) {
            return;
        }
        int first = 0;
        while (line.cell(first).isEmpty()) {
            first++;
        }
        String label = line.cell(first);
        if (Character.isLetter(label.charAt(0)) && SUMMARY.matcher(label).matches()) {
            summaries.add(line.number());
        } else if (width == 1
                && Numeral.of(label) == null
                && (label.startsWith("#") || label.chars().anyMatch(Character::isLetter))) {
            notes.add(line.number());
        } else if (width > columns.size()) {
            throw Tables.invalid("Line " + line.number() + " of the table has " + width + " values, but the header has "
                    + columns.size() + " columns. Name every column, and quote any cell that holds the delimiter.");
        } else {
            addRow(line);
        }
    }

    private void addRow(Line line) {
        Capacity.require(rows + 1L, Capacity.ROWS, Tables.PATH, "rows");
        if (rows == lineOfRow.length) {
            lineOfRow = Arrays.copyOf(lineOfRow, 2 * rows);
        }
        lineOfRow[rows] = line.number();
        int numeric = 0;
        for (Column column : gathered) {
            if (column.place() >= line.cells().size() && layout != Layout.SHEET) {
                column.cutShort(line, columns.size());
            } else {
                column.read(line, rows);
            }
            numeric += column.holdsNumbers() ? 1 : 0;
        }
        Heap.requireRoomFor((long) ++rows * numeric, Tables.PATH);
    }

    private Observations finish() {
        Set<String> variables = new HashSet<>(options.variables());
        List<Column> spare = columns.stream()
                .filter(column -> !variables.contains(column.name()))
                .toList();
        List<Column> outcomes = possibleOutcomes(spare);
        List<Column> used = columns.stream()
                .filter(column -> variables.contains(column.name()) || outcomes.contains(column))
                .toList();
        if (!used.stream().map(Column::name).collect(Collectors.toSet()).containsAll(options.uncosted())) {
            return unsettled(columns);
        }
        if (outcomes.size() != 1) {
            return unsettled(outcomes.isEmpty() ? columns : used);
        }
        used.forEach(Column::requireNumbers);
        char decimal = DecimalMark.of(used, columns, layout, options.decimal());
        BitSet leftOut = new BitSet();
        used.forEach(column -> leftOut.or(column.missing()));
        LineList incomplete = new LineList();
        leftOut.stream().forEach(row -> incomplete.add(lineOfRow[row]));
        double[][] values = used.stream()
                .map(column -> column.finish(rows, leftOut, decimal))
                .toArray(double[][]::new);
        if (endsInTotals(values)) {
            summaries.add(lineOfRow[leftOut.previousClearBit(rows - 1)]);
            Arrays.setAll(values, j -> Arrays.copyOf(values[j], values[j].length - 1));
        }
        if (rows > 0 && values[0].length == 0) {
            throw Tables.invalid("Every row has an empty or NA cell, in "
                    + Words.list(used.stream()
                            .filter(column -> !column.missing().isEmpty())
                            .map(Column::name)
                            .toList()) + "; fill them in, with 0 where nothing was used.");
        }
        incomplete.warn("incomplete_rows", "with an empty or NA cell that the fit needs", warnings);
        summaries.warn("summary_rows", "of totals or averages", warnings);
        notes.warn("note_rows", "with only a note", warnings);
        warnOfUnused(spare.stream()
                .filter(column -> !outcomes.contains(column) && !isRowNames(column))
                .map(Column::name)
                .toList());
        return Observations.ofColumns(used.stream().map(Column::name).toList(), values)
                .withResponse(outcomes.get(0).name());
    }

    /** The named column, else y, else the only one, else those that hold numbers and do not label the rows. */
    private List<Column> possibleOutcomes(List<Column> spare) {
        if (options.response() != null) {
            return spare.stream()
                    .filter(column -> column.name().equals(options.response()))
                    .toList();
        }
        List<Column> named =
                spare.stream().filter(column -> !isRowNames(column)).toList();
        List<Column> y = named.stream()
                .filter(column -> column.name().equalsIgnoreCase("y"))
                .toList();
        if (!y.isEmpty() || named.size() == 1) {
            return y.isEmpty() ? named : y;
        }
        return named.stream()
                .filter(column -> column.isNumeric()
                        && !column.counts(rows)
                        && !LABEL.matcher(Names.fold(column.name())).matches())
                .toList();
    }

    /** With a column missing, or no one outcome, the names alone go on: the solver can best say what is wrong. */
    private Observations unsettled(List<Column> shown) {
        List<String> all = shown.stream()
                .filter(column -> !isRowNames(column) || names.isWanted(column.name()))
                .map(Column::name)
                .toList();
        List<String> distinct = all.stream().distinct().toList();
        if (distinct.size() < all.size()) {
            throw Tables.invalid("The header repeats a name among " + Words.list(all) + "; rename or remove one.");
        }
        return Observations.ofColumns(distinct, new double[distinct.size()][0]).withResponse(options.response());
    }

    private static boolean isRowNames(Column column) {
        return ROW_NAMES.matcher(Names.fold(column.name())).matches();
    }

    /** A totals row needs no label to be known, and would outweigh all the others in a fit. */
    private static boolean endsInTotals(double[][] values) {
        int last = values[0].length - 1;
        return last >= Math.max(FEWEST_SUMMED, values.length)
                && Arrays.stream(values)
                        .allMatch(column -> column[last] != 0
                                && Math.abs(Arrays.stream(column, 0, last).sum() - column[last])
                                        <= SUM_ROUNDING * Math.abs(column[last]));
    }

    private void warnOfUnused(List<String> unused) {
        int named = Math.min(unused.size(), UNUSED_NAMED);
        for (String name : unused.subList(0, named)) {
            warnings.accept(new Warning(
                    "unused_column",
                    "Column " + Words.quote(name) + " is not used: no variable has that name."
                            + Words.nearest(name, options.variables())
                                    .map(nearest -> " The nearest is " + Words.quote(nearest) + ".")
                                    .orElse("")));
        }
        if (unused.size() > named) {
            warnings.accept(new Warning(
                    "unused_column", "Also not used: " + Words.list(unused.subList(named, unused.size())) + "."));
        }
    }
}
