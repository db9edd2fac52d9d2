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
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns rows of cells into observations: picks the columns, and leaves out what is no observation. */
final class TableBuilder {
    /** Blank rows and notes count here, so that a file of nothing else also ends. */
    private static final int MOST_LINES = 4 * Capacity.ROWS;
    /** The columns, from the left, in which a row's label is looked for. */
    private static final int LABEL_COLUMNS = 2;

    private static final String TOTAL = "((grand |sub-?)?totals?|sum|summe|gesamt|average|mean)";
    /** The word decides where the numbers cannot, as when a filter hid some of the rows that were added up. */
    private static final Pattern SUMMARY = Pattern.compile("(?i)" + TOTAL + ":?");

    private static final Pattern SUMMARY_WORD = Pattern.compile("(?i)\\b" + TOTAL + "\\b");
    private static final Pattern ROW_NAMES = Pattern.compile("|row\\.? ?names?|unnamed: \\d+|\\.\\.\\.1");

    private final Header header;
    private final Names names;
    private final Layout layout;
    private final TableOptions options;
    private final Consumer<Warning> warnings;
    private final Set<String> variables;
    private final List<Column> columns = new ArrayList<>();
    /** The columns that the fit may need. */
    private final List<Column> gathered;

    private final List<Column> controls;
    /** The columns that may date the rows. */
    private final List<Column> calendars;

    private final List<LabelShapes> labels;

    /** Whether a column says which variable each row is about. All columns then go on to {@link TidyTable}. */
    private final boolean tidy;

    private final SecondTable second;
    private final BitSet summaries = new BitSet();
    private final BitSet worded = new BitSet();
    private final LineList notes = new LineList();
    /** The first row and the last. */
    private final @Nullable Line[] ends = new Line[2];

    private int[] lineOfRow = new int[16];
    private int rows;
    private int lines;

    private TableBuilder(
            Header header,
            List<Line> first,
            Names names,
            Layout layout,
            TableOptions options,
            Consumer<Warning> warnings) {
        this.header = header;
        this.names = names;
        this.layout = layout;
        this.options = options;
        this.warnings = warnings;
        this.variables = new HashSet<>(options.variables());
        header.names().forEach(name -> columns.add(new Column(name, columns.size())));
        this.controls = Column.where(columns, this::isControl);
        int key = names.keyColumn(first);
        this.tidy = key >= 0
                && key < columns.size()
                && !names.isWanted(header.names().get(key))
                && !header.names().containsAll(variables);
        this.second = new SecondTable(header, names);
        Predicate<Column> mayDate = column -> tidy || (options.roles().dated() && mayTellTime(column, first));
        this.calendars = Column.where(columns, column -> !isWanted(column) && mayDate.test(column));
        Stream.concat(controls.stream(), calendars.stream())
                .forEach(column -> column.keepText(options.roles().categories().contains(column.name())));
        boolean seeksOutcome = options.response() == null && options.roles().outcome() != null;
        this.gathered = Column.where(columns, column -> seeksOutcome || isWanted(column) || calendars.contains(column));
        this.labels = columns.stream()
                .filter(column -> !isWanted(column) || (column.place() == 0 && controls.contains(column)))
                .limit(LABEL_COLUMNS)
                .map(column -> new LabelShapes(column.place()))
                .toList();
    }

    private boolean isWanted(Column column) {
        return names.isWanted(column.name());
    }

    private boolean isVariable(Column column) {
        return variables.contains(column.name());
    }

    private boolean isControl(Column column) {
        String name = column.name();
        return options.roles().names().contains(name) && !isVariable(column) && !name.equals(options.response());
    }

    private static boolean mayTellTime(Column column, List<Line> first) {
        return RowLabels.isTimeName(Names.fold(column.name()))
                || first.stream()
                        .map(line -> line.cell(column.place()))
                        .anyMatch(cell -> Dates.isDate(cell) || cell.matches("(19|20)(\\d\\d){2,3}"));
    }

    /** Reads the rows as observations. */
    static Grid<Observations> of(TableOptions options, Consumer<Warning> warnings) {
        return (lines, names, layout, quoted) -> {
            List<Line> top = Names.top(lines);
            Header header = Header.of(top, names, layout, quoted, warnings);
            List<Line> first = top.subList(header.end(), top.size());
            if (header.names().stream().noneMatch(names::isWanted) && names.keyColumn(first) < 0) {
                throw Tables.invalid("No column is named after a variable. Line "
                        + header.line().number() + " of the table has "
                        + Words.list(header.names()) + ", and the variables are " + Words.list(options.variables())
                        + (layout.isSheet() ? ". Add a header." : ". Add a header, or set `delimiter`."));
            }
            TableBuilder table = new TableBuilder(header, first, names, layout, options, warnings);
            first.forEach(table::add);
            lines.forEachRemaining(table::add);
            return table.finish();
        };
    }

    private void add(Line line) {
        Capacity.require(++lines, MOST_LINES, Tables.PATH, "lines, blank ones included");
        int width = line.width();
        if (width == 0) {
            return;
        }
        String label = line.cell(line.start());
        boolean lettered = hasLetter(label) && line.numeral(line.start()) == null;
        boolean summary = lettered && SUMMARY.matcher(label).matches();
        boolean comment = label.startsWith("#") && (width == 1 || layout == Layout.SPACES);
        if (line.start() >= columns.size() || (!summary && (comment || (lettered && isNoteOrHeader(line))))) {
            notes.add(line.number());
            second.passOver(line);
            return;
        }
        second.requireSameTable(line, summary);
        boolean lacksCells = layout == Layout.SPACES && line.cells().size() < columns.size();
        if (!summary && (width > columns.size() ? !hasNoteBeside(line) : lacksCells)) {
            throw Tables.invalid(line.wrongWidth(width, columns.size())
                    + (layout.isSheet()
                            ? " Name every column."
                            : " Name every column, and quote any cell that holds the delimiter."));
        }
        summaries.set(rows, summary);
        worded.set(rows, lettered && SUMMARY_WORD.matcher(label).find());
        addRow(line);
    }

    private static boolean hasLetter(String text) {
        int at = 0;
        while (at < text.length() && !Character.isLetter(text.charAt(at))) {
            at++;
        }
        return at < text.length();
    }

    private boolean isNoteOrHeader(Line line) {
        Line headings = header.line();
        boolean oneCell = line.width() == line.start() + 1 && line.start() <= headings.start();
        return (layout == Layout.SPACES ? !line.hasNumbers() : oneCell)
                || line.cells().equals(headings.cells());
    }

    /** What stands right of the table is a note if a gap parts them, or if it is text in a cell that the header has too. */
    private boolean hasNoteBeside(Line line) {
        int next = columns.size();
        return line.cell(next).isEmpty()
                || (line.numeral(next) == null
                        && (layout.isSheet() || next < header.line().cells().size()));
    }

    private void addRow(Line line) {
        Capacity.require(rows + 1L, Capacity.ROWS, Tables.PATH, "rows");
        if (rows == lineOfRow.length) {
            lineOfRow = Arrays.copyOf(lineOfRow, 2 * rows);
        }
        lineOfRow[rows] = (int) line.number();
        if (!summaries.get(rows)) {
            ends[rows == 0 ? 0 : 1] = line;
        }
        labels.forEach(label -> label.read(line, rows));
        int numeric = 0;
        for (Column column : summaries.get(rows) ? List.<Column>of() : gathered) {
            if (column.place() >= line.cells().size() && !layout.isSheet()) {
                column.cutShort(line, rows, columns.size());
            } else {
                column.read(line, rows);
            }
            numeric += column.holdsNumbers() ? 1 : 0;
        }
        Heap.requireRoomFor((long) ++rows * numeric, Tables.PATH);
    }

    private Observations finish() {
        if (tidy) {
            return finishTidy();
        }
        List<Column> spare = Column.where(
                columns, column -> !isVariable(column) && !controls.contains(column) && !isRowNames(column));
        if (!header.names().containsAll(options.uncosted())
                || controls.size() < options.roles().names().size()) {
            return unsettled(columns);
        }
        boolean fitted = options.roles().outcome() != null;
        List<Column> outcomes = fitted ? possibleOutcomes(spare) : List.of();
        Predicate<Column> numericControl = column -> controls.contains(column) && column.asText() == null;
        List<Column> used =
                Column.where(columns, numericControl.or(this::isVariable).or(outcomes::contains));
        if ((fitted && outcomes.size() != 1) || used.isEmpty()) {
            Stream<Column> needed =
                    Stream.concat(used.stream(), controls.stream()).distinct();
            return unsettled(outcomes.isEmpty() ? columns : needed.toList());
        }
        // A column that may order the rows goes on with them. TimeOrder chooses among those, and says if a cell is
        // missing.
        Predicate<Column> mayOrder =
                column -> options.roles().time() == null && (column.holdsDates() || column.tellsTime());
        List<Column> times = Column.where(calendars, column -> !used.contains(column) && mayOrder.test(column));
        List<Column> texts = Stream.concat(controls.stream().filter(column -> column.asText() != null), times.stream())
                .toList();
        Observations table = table(used, texts);
        if (!options.roles().dated() && options.roles().time() == null) {
            warnIfNewestFirst();
        }
        notes.warn("note_rows", "with only a note", warnings);
        List<Column> unused = Column.where(spare, column -> !used.contains(column) && !texts.contains(column));
        if (!unused.isEmpty()) {
            List<String> absent = new ArrayList<>(options.variables());
            absent.removeAll(new HashSet<>(header.names()));
            warnings.accept(Words.unusedColumns(Column.names(unused), absent));
        }
        return table.withResponse(fitted ? outcomes.get(0).name() : null);
    }

    private Observations finishTidy() {
        List<Column> kept = Column.where(columns, column -> !isRowNames(column) || !column.isNumeric());
        Predicate<Column> filled = column -> column.isNumeric() && !column.isSparse(rows);
        List<Column> numbers =
                Column.where(kept, column -> column.asText() == null && (isWanted(column) || filled.test(column)));
        if (numbers.isEmpty()) {
            throw Tables.invalid("The table names the variables in its rows, but no column holds numbers.");
        }
        notes.warn("note_rows", "with only a note", warnings);
        return table(numbers, Column.where(kept, column -> column.asText() != null));
    }

    /** The columns, without the rows that are summaries or have a gap. */
    private Observations table(List<Column> used, List<Column> texts) {
        char decimal = DecimalMark.of(used, columns, layout, options.decimal(), warnings);
        double[][] values =
                used.stream().map(column -> column.finish(rows, decimal)).toArray(double[][]::new);
        BitSet odd = new BitSet();
        labels.stream()
                .filter(label -> !used.contains(columns.get(label.place())))
                .forEach(label -> odd.or(label.unusual(rows)));
        // A label may stand in place of the first number.
        BitSet lettered = used.get(0).faulty();
        odd.or(3 * lettered.cardinality() < rows ? lettered : new BitSet());
        BitSet suspects = SummaryRows.find(values, odd, worded, summaries);
        used.forEach(column -> column.requireNumbers(summaries, layout));

        BitSet leftOut = new BitSet();
        used.forEach(column -> leftOut.or(column.missing()));
        controls.stream().filter(Column::holdsDates).forEach(column -> leftOut.or(column.missing()));
        leftOut.andNot(summaries);
        if (!leftOut.isEmpty() && leftOut.cardinality() + summaries.cardinality() == rows) {
            List<Column> gapped = Column.where(used, column -> !column.missing().isEmpty());
            throw Tables.invalid("Every row has an empty or NA cell, in " + Words.list(Column.names(gapped))
                    + "; fill them in, with 0 where nothing was used."
                    + (layout.isSheet() ? " If they hold formulas, let a spreadsheet calculate and save them." : ""));
        }
        linesOf(leftOut).warn("incomplete_rows", "with an empty or NA cell that the fit needs", warnings);
        linesOf(summaries).warn("summary_rows", "of totals or statistics", warnings);
        suspects.andNot(leftOut);
        linesOf(suspects).warnOfSuspects(warnings);
        leftOut.or(summaries);
        int[] kept = IntStream.range(0, rows).filter(row -> !leftOut.get(row)).toArray();
        if (!leftOut.isEmpty()) {
            Arrays.setAll(values, j -> Vectors.pick(values[j], kept));
        }
        Observations table = Observations.ofColumns(Column.names(used), values);
        for (Column column : texts) {
            double[] numbers = column.finish(rows, decimal);
            TextCells cells = column.asText();
            if (cells == null && Arrays.stream(kept).noneMatch(row -> Double.isNaN(numbers[row]))) {
                table = table.withNumbers(column.name(), Vectors.pick(numbers, kept));
            } else {
                table = table.withText(
                        column.name(), Objects.requireNonNull(column.cells()).of(kept, numbers));
            }
        }
        return table.withLines(Arrays.stream(kept).map(row -> lineOfRow[row]).toArray())
                .withRowsLeftOut(rows - kept.length);
    }

    /** Without its dates a table is taken to have the oldest row first. */
    private void warnIfNewestFirst() {
        for (LabelShapes label : labels) {
            double[] days = Dates.days(Stream.of(ends)
                    .map(line -> line == null ? "" : line.cell(label.place()))
                    .toList());
            if (days[0] > days[1]) {
                String consequence = "That matters only to a backtest of this job as it was sent.";
                warnings.accept(new Warning("newest_first", "The rows seem to have the newest first. " + consequence));
            }
        }
    }

    private LineList linesOf(BitSet chosen) {
        LineList list = new LineList();
        chosen.stream().forEach(row -> list.add(lineOfRow[row]));
        return list;
    }

    /** The named column, else the usual one or y, else the only one, else those that hold numbers; but none that labels the rows. */
    private List<Column> possibleOutcomes(List<Column> spare) {
        String named = options.response();
        String usual = Names.fold(String.valueOf(options.roles().outcome()));
        String sought =
                spare.stream().anyMatch(column -> Names.fold(column.name()).equals(usual)) ? usual : "y";
        Predicate<String> isSought = named == null ? name -> Names.fold(name).equals(sought) : named::equals;
        List<Column> chosen = Column.where(spare, column -> isSought.test(column.name()));
        if (named != null || !chosen.isEmpty() || spare.isEmpty()) {
            return chosen;
        }
        List<Column> possible = spare.stream()
                .filter(column -> !column.labelsRows())
                .filter(column -> (spare.size() == 1 && !Dates.isDate(column.firstText()))
                        || ((rows == 0 || column.isNumeric()) && !RowLabels.isLabelName(Names.fold(column.name()))))
                .toList();
        if (possible.isEmpty()) {
            throw RowLabels.noOutcome(Column.names(spare), "/observations/response");
        }
        List<Column> amounts = Column.where(columns, this::isVariable);
        List<Column> sums = Column.where(possible, column -> column.isSumOf(amounts));
        if (sums.size() == possible.size()) {
            throw RowLabels.onlyASum(sums.get(0).name());
        }
        possible = Column.where(possible, column -> !sums.contains(column));
        List<Column> full = Column.where(possible, column -> !column.isSparse(rows));
        return full.isEmpty() ? possible : full;
    }

    /** With a column missing, or no one outcome, the names alone go on: the solver can best say what is wrong. */
    private Observations unsettled(List<Column> shown) {
        List<String> all = Column.names(Column.where(shown, column -> !isRowNames(column)));
        List<String> distinct = all.stream().distinct().toList();
        if (distinct.size() < all.size()) {
            throw Tables.invalid("The header repeats a name among " + Words.list(all) + "; rename or remove one.");
        }
        return Observations.ofColumns(distinct, new double[distinct.size()][0]).withResponse(options.response());
    }

    private boolean isRowNames(Column column) {
        return !isWanted(column) && ROW_NAMES.matcher(Names.fold(column.name())).matches();
    }
}
