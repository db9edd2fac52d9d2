package dev.hedgerow.report;

import dev.hedgerow.job.Precision;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a table with a row for each item, one column at a time. */
public final class TableOf<T> {
    private final List<ReportTable.Heading> headings = new ArrayList<>();
    private final List<Function<T, String>> columns = new ArrayList<>();
    private final List<T> items;
    private Function<T, List<ReportTable.Mark>> marks = item -> List.of();

    /** Items keep their order if a terminal can show them all; otherwise the largest come first. */
    public TableOf(Collection<T> items, ToDoubleFunction<T> size, String heading, Function<T, String> name) {
        this.items = new ArrayList<>(items);
        if (items.size() > Section.MOST_LINES) {
            this.items.sort(Comparator.comparingDouble(item -> -Math.abs(size.applyAsDouble(item))));
        }
        text(heading, "", name);
    }

    TableOf<T> text(String heading, String key, Function<T, String> cell) {
        headings.add(new ReportTable.Heading(heading, !headings.isEmpty(), key));
        columns.add(cell);
        return this;
    }

    /** Leaves the column out if no item has a text. */
    TableOf<T> optional(String heading, String key, Function<T, @Nullable String> cell) {
        return items.stream().allMatch(item -> cell.apply(item) == null)
                ? this
                : text(heading, key, item -> Objects.requireNonNullElse(cell.apply(item), "-"));
    }

    /** With all their digits. Leaves the column out if no item has a value. */
    public TableOf<T> number(String heading, String key, Function<T, @Nullable Double> value) {
        Precision all = Precision.beside(Amounts.largest(items.stream()
                .map(value)
                .filter(each -> each != null && Double.isFinite(each))
                .toList()));
        return number(heading, key, value, item -> all);
    }

    /** With each item's own precision. Leaves the column out if no item has a value. */
    TableOf<T> number(String heading, String key, Function<T, @Nullable Double> value, Function<T, Precision> digits) {
        return optional(heading, key, item -> {
            Double number = value.apply(item);
            return number == null ? null : digits.apply(item).text(number);
        });
    }

    public TableOf<T> marks(Function<T, List<ReportTable.Mark>> drawn) {
        marks = drawn;
        return this;
    }

    public ReportTable build() {
        return build(Section.MOST_LINES, Section.more(items.size(), "more row"));
    }

    ReportTable build(int brief, Stream<String> rest) {
        Function<T, List<String>> cells =
                item -> columns.stream().map(column -> column.apply(item)).toList();
        Stream<ReportTable.Entry> entries =
                items.stream().map(item -> new ReportTable.Entry(cells.apply(item), marks.apply(item)));
        return new ReportTable(headings, entries.toList(), brief, rest.toList());
    }
}
