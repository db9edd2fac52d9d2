package dev.hedgerow.report;

import dev.hedgerow.job.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table whose cells are already text. Pages show every entry, and a terminal the first few.
 *
 * @param brief how many entries a terminal shows
 * @param rest the lines that it prints in place of the others
 */
public record ReportTable(List<Heading> headings, List<Entry> entries, int brief, List<String> rest)
        implements Section.Block {
    /** A longer name is shown whole, but does not widen the other rows. */
    private static final int WIDEST_COLUMN = 48;

    /** @param key the kind of the marks that draw this column's values; else empty */
    public record Heading(String text, boolean numeric, String key) {}

    /** A row, with marks that the dashboard draws beside it on a scale that all rows share. */
    public record Entry(List<String> cells, List<Mark> marks) {}

    /** @param kind {@code bar}, {@code other} (a second bar) or {@code range}; or, with equal ends, {@code tick} or {@code dot} */
    public record Mark(String kind, double from, double to) {
        static List<Mark> interval(double from, double to, double tick, @Nullable Double dot) {
            Stream<Mark> marks = Stream.of(new Mark("range", from, to), new Mark("tick", tick, tick));
            return (dot == null ? marks : Stream.concat(marks, Stream.of(new Mark("dot", dot, dot)))).toList();
        }
    }

    @Override
    public Stream<String> lines() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(headings.stream().map(Heading::text).toList());
        entries.stream().limit(brief).forEach(entry -> rows.add(entry.cells()));
        int[] widths = new int[headings.size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, j -> Math.max(widths[j], Math.min(WIDEST_COLUMN, width(row.get(j)))));
        }
        return Stream.concat(rows.stream().filter(row -> rows.size() > 1).map(row -> line(row, widths)), rest.stream());
    }

    private String line(List<String> row, int[] widths) {
        StringJoiner line = new StringJoiner("   ");
        for (int j = 0; j < widths.length; j++) {
            String padding = " ".repeat(Math.max(0, widths[j] - width(row.get(j))));
            line.add(Words.printable(headings.get(j).numeric() ? padding + row.get(j) : row.get(j) + padding));
        }
        return line.toString().stripTrailing();
    }

    private static int width(String cell) {
        return (int) Words.printable(cell).codePoints().count();
    }

    @Override
    public String html() {
        String head = Html.element("thead", "", row("th", j -> headings.get(j).text()));
        String body = Html.element("tbody", "", Html.join(entries, entry -> row("td", entry.cells()::get)));
        return Html.element("div", "scroll", Html.element("table", "", head + body));
    }

    private String row(String tag, IntFunction<String> cell) {
        Stream<String> cells = IntStream.range(0, headings.size())
                .mapToObj(j -> Html.text(tag, headings.get(j).numeric() ? "number" : "", cell.apply(j)));
        return Html.element("tr", "", cells.collect(Collectors.joining()));
    }

    @Override
    public Map<String, Object> json() {
        return Map.of("table", Map.of("headings", headings, "entries", entries));
    }
}
