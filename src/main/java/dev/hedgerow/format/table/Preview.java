package dev.hedgerow.format.table;

import dev.hedgerow.job.Rejection;
import dev.hedgerow.model.Observations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's headings and first rows as they are read, before it is known what each column is for.
 *
 * @param columns each in the model's spelling, where it names a variable
 * @param rows a number where the column holds numbers, and otherwise the cell's text
 * @param ranges over the whole table, by column; given only where no column names a variable, to help write a model
 * @param outcome the column that has the outcome's usual name
 */
public record Preview(
        List<Heading> columns,
        List<List<Object>> rows,
        Map<String, Range> ranges,
        @Nullable String outcome) {
    private static final int ROWS = 6;
    private static final int LONGEST_CELL = 60;

    /**
     * @param label whether it seems only to count or date the rows
     * @param dates whether its cells are dates
     */
    public record Heading(String name, boolean variable, boolean numeric, boolean label, boolean dates) {}

    /** The least, the mean and the greatest of a column's numbers. */
    public record Range(double least, double mean, double most) {}

    public static Preview of(InputStream file, TableOptions options) throws IOException {
        byte[] content = file.readAllBytes();
        Grid<Preview> grid = (lines, names, layout, quoted) -> read(Names.top(lines), names, layout, quoted, options);
        Preview top = Tables.read(new ByteArrayInputStream(content), options, grid, unused -> {});
        return top.columns.stream().anyMatch(Heading::variable)
                ? top
                : new Preview(top.columns, top.rows, top.rangesIn(content, options), null);
    }

    /** With the outcome that a job would take by this name, if a column that is no variable has it. */
    public Preview withOutcome(String usual) {
        String named = columns.stream()
                .filter(column ->
                        !column.variable() && Names.fold(column.name()).equals(Names.fold(usual)))
                .map(Heading::name)
                .findFirst()
                .orElse(null);
        return new Preview(columns, rows, ranges, named);
    }

    /** The whole table is read as a job would read it, so that a row of totals does not count. */
    private Map<String, Range> rangesIn(byte[] content, TableOptions options) throws IOException {
        List<String> amounts = columns.stream()
                .filter(column -> column.numeric() && !column.label())
                .map(Heading::name)
                .toList();
        TableOptions.Roles noOutcome = new TableOptions.Roles(null, List.of(), List.of(), false);
        TableOptions all = new TableOptions(
                amounts, List.of(), null, options.delimiter(), options.decimal(), options.sheet(), noOutcome);
        Observations table;
        try {
            table = Tables.read(new ByteArrayInputStream(content), all, unused -> {});
        } catch (Rejection rejection) {
            // The fault may lie in a column that the job leaves out. If not, the job names it.
            return Map.of();
        }
        Map<String, Range> found = new LinkedHashMap<>();
        for (String name : table.rowCount() == 0 ? List.<String>of() : table.columns()) {
            DoubleSummaryStatistics values = Arrays.stream(table.values(name)).summaryStatistics();
            found.put(name, new Range(values.getMin(), values.getAverage(), values.getMax()));
        }
        return found;
    }

    private static Preview read(List<Line> top, Names names, Layout layout, boolean quoted, TableOptions options) {
        Header header = Header.of(top, names, layout, quoted, unused -> {});
        List<Line> lines = top.subList(header.end(), top.size()).stream()
                .filter(line -> line.width() > 0)
                .toList();
        List<Column> columns = new ArrayList<>();
        header.names().forEach(name -> columns.add(new Column(name, columns.size())));
        for (Column column : columns) {
            column.keepText(false);
            IntStream.range(0, lines.size()).forEach(row -> column.read(lines.get(row), row));
        }
        List<Column> numeric = Column.where(columns, column -> column.asText() == null);
        List<Heading> headings = columns.stream()
                .map(column -> new Heading(
                        column.name(),
                        options.variables().contains(column.name()),
                        numeric.contains(column),
                        column.name().isEmpty() || column.labelsRows(),
                        column.holdsDates()))
                .toList();
        List<Column> wanted = Column.where(numeric, column -> names.isWanted(column.name()));
        char decimal = DecimalMark.of(wanted, columns, layout, options.decimal(), unused -> {});
        List<double[]> values = columns.stream()
                .map(column -> column.finish(lines.size(), decimal))
                .toList();
        IntFunction<List<Object>> cells = row -> IntStream.range(0, columns.size())
                .mapToObj(
                        j -> cell(lines.get(row).cell(j), headings.get(j).numeric() ? values.get(j)[row] : Double.NaN))
                .toList();
        int shown = Math.min(ROWS, lines.size());
        return new Preview(headings, IntStream.range(0, shown).mapToObj(cells).toList(), Map.of(), null);
    }

    private static Object cell(String text, double number) {
        return Double.isFinite(number) ? (Object) number : text.substring(0, Math.min(text.length(), LONGEST_CELL));
    }
}
