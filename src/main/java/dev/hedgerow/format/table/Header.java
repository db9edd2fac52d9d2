package dev.hedgerow.format.table;

import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.RowLabels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The names of a table's columns, each in the model's spelling where it has one.
 *
 * @param line the row that names the most variables
 * @param end the place, among the top rows, where the data starts
 */
record Header(List<String> names, Line line, int end) {
    /** Quotes around the header and the first cells are how R writes a table. */
    static Header of(List<Line> top, Names names, Layout layout, boolean quoted, Consumer<Warning> warnings) {
        int place = names.findHeader(top);
        if (place < 0) {
            throw Tables.invalid("The table is empty; it needs a line of column names, and then the rows.");
        }
        Line line = top.get(place);
        List<Line> rows = new ArrayList<>(List.of(line));
        int end = place + 1;
        if (place > 0 && isUpperRow(top.get(place - 1), line)) {
            rows.add(top.get(place - 1));
        }
        if (end + 1 < top.size() && isLowerRow(top.get(end))) {
            rows.add(top.get(end++));
        }
        List<String> headings = new ArrayList<>();
        int width = rows.stream().mapToInt(Line::width).max().orElseThrow();
        IntStream.range(0, width).forEach(column -> headings.add(heading(rows, column, names)));
        if (!layout.isSheet()
                && line.cells().size() == width
                && lacksRowNames(top.subList(end, top.size()), headings, names, layout, quoted)) {
            headings.add(0, "");
            String message = "Each row has one value more than the header, so its first was taken for the row's name."
                    + " If the last column lacks a heading instead, give it one.";
            warnings.accept(new Warning("row_names", message));
        }
        return new Header(spell(headings, line, names, warnings), line, end);
    }

    /** A title has one cell, at the table's left. */
    private static boolean isUpperRow(Line above, Line header) {
        return above.width() > 0 && above.width() > Math.min(header.start(), above.start()) + 1 && !above.hasNumbers();
    }

    /** Units, or the lower half of a header. */
    private static boolean isLowerRow(Line below) {
        return below.width() > 1
                && !below.hasNumbers()
                && IntStream.range(0, below.width())
                        .mapToObj(below::cell)
                        .noneMatch(cell -> cell.startsWith("=")
                                || (!cell.isEmpty() && Column.isMissing(cell))
                                || Column.isTruthValue(cell));
    }

    /** Of the cells above one another, the one with a wanted name, else the first that is filled. */
    private static String heading(List<Line> rows, int column, Names names) {
        List<String> cells = rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return cells.stream()
                .filter(cell -> names.meant(cell) != null)
                .filter(cell -> cell.equals(cells.get(0))
                        || rows.get(0).cells().stream()
                                .noneMatch(other -> Objects.equals(names.meant(Line.trim(other)), names.meant(cell))))
                .findFirst()
                .orElse(cells.isEmpty() ? "" : cells.get(0));
    }

    /**
     * R and pandas give the row names no heading. An unquoted decimal comma, or an outcome with no heading, also makes
     * each row one too long, so what could be either is left to be rejected.
     */
    private static boolean lacksRowNames(
            List<Line> data, List<String> headings, Names names, Layout layout, boolean quoted) {
        int width = headings.size();
        List<Line> rows = data.stream().filter(Line::hasNumbers).toList();
        if (rows.size() < 2
                || rows.stream().anyMatch(row -> row.cells().size() != width + 1)
                || rows.stream().map(row -> row.cell(0)).distinct().count() < rows.size()) {
            return false;
        }
        double[] first = rows.stream()
                .map(row -> row.numeral(0))
                .mapToDouble(number -> number == null ? Double.NaN : number.value())
                .toArray();
        boolean labels = Arrays.stream(first).allMatch(Double::isNaN) || RowLabels.areLabels("", first);
        if (rows.stream().allMatch(row -> row.cell(width).isEmpty())) {
            // A delimiter may end each row instead. But labels would not stand under a variable's name.
            return labels && names.meant(headings.get(0)) != null && (quoted || Double.isNaN(first[0]));
        }
        boolean splitNumbers = layout == Layout.COMMAS
                && rows.stream().allMatch(row -> row.cell(width).matches("\\d+"));
        boolean endsInOutcome = names.meant(headings.get(width - 1)) == null || names.meant(headings.get(0)) != null;
        return quoted || (labels && !splitNumbers && endsInOutcome);
    }

    /** An exact spelling has the first claim on a name, and one with a unit the last. */
    private static List<String> spell(List<String> headings, Line line, Names names, Consumer<Warning> warnings) {
        Set<String> written = new HashSet<>(headings);
        Set<@Nullable String> spelt =
                headings.stream().map(names::spelt).collect(Collectors.toCollection(HashSet::new));
        Set<String> taken = new HashSet<>();
        List<String> withUnits = new ArrayList<>();
        List<String> spellings = new ArrayList<>();
        for (String heading : headings) {
            String meant = names.meant(heading);
            boolean withUnit = names.spelt(heading) == null;
            String name = meant == null || (withUnit ? spelt : written).contains(meant) ? heading : meant;
            if (names.isWanted(name) && !taken.add(name)) {
                throw Tables.invalid(line.place(spellings.size()) + " repeats the name " + Words.quote(name)
                        + "; rename or remove one.");
            }
            if (withUnit && names.isWanted(name)) {
                withUnits.add(heading);
            }
            spellings.add(name);
        }
        if (!withUnits.isEmpty()) {
            warnings.accept(new Warning(
                    "heading_units",
                    "Read " + Words.list(withUnits)
                            + " without the unit. Nothing is converted, so the model must use the same units."));
        }
        return spellings;
    }
}
