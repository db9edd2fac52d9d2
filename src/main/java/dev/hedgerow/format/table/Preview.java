package dev.hedgerow.format.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A table's headings and first rows as they are read, before it is known what each column is for.
 *
 * @param columns each in the model's spelling, where it names a variable
 * @param rows a number where the column holds numbers, and otherwise the cell's text
 */
public record Preview(List<Heading> columns, List<List<Object>> rows) {
    private static final int ROWS = 6;
    private static final int LONGEST_CELL = 60;

    /** @param label whether it seems only to count or date the rows */
    public record Heading(String name, boolean variable, boolean numeric, boolean label) {}

    public static Preview of(InputStream file, TableOptions options) throws IOException {
        Grid<Preview> grid = (lines, names, layout, quoted) -> read(Names.top(lines), names, layout, quoted, options);
        return Tables.read(file, options, grid, unused -> {});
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
                        column.name().isEmpty() || column.labelsRows()))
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
        return new Preview(headings, IntStream.range(0, shown).mapToObj(cells).toList());
    }

    private static Object cell(String text, double number) {
        return Double.isFinite(number) ? (Object) number : text.substring(0, Math.min(text.length(), LONGEST_CELL));
    }
}
