package dev.hedgerow.format.table;

import dev.hedgerow.model.Dates;
import dev.hedgerow.model.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cells of a column that may turn out to hold labels or dates. Each distinct text is held once. */
final class TextCells {
    private static final int MOST_SHARED = 10_000;

    private final boolean category;
    private final List<@Nullable String> cells = new ArrayList<>();
    private final Map<String, String> distinct = new HashMap<>();

    /** @param category whether numbers are labels too */
    TextCells(boolean category) {
        this.category = category;
    }

    /** A bare number needs no text, since its value is kept. */
    void read(String cell, boolean bareNumber, int row) {
        if (category || !bareNumber) {
            while (cells.size() < row) {
                cells.add(null);
            }
            // Timestamps never repeat, so looking for them again would only cost time.
            cells.add(
                    distinct.size() < MOST_SHARED || 2 * distinct.size() < row
                            ? distinct.computeIfAbsent(cell, same -> same)
                            : distinct.getOrDefault(cell, cell));
        }
    }

    /** Judged by the first few, and more than half must agree. */
    boolean areDates() {
        List<String> first = cells.stream()
                .filter(Objects::nonNull)
                .filter(cell -> !Column.isMissing(cell))
                .limit(20)
                .toList();
        return !category && 2 * first.stream().filter(Dates::isDate).count() > first.size();
    }

    boolean isCategory() {
        return category;
    }

    List<String> of(int[] rows, double[] numbers) {
        return Arrays.stream(rows)
                .mapToObj(row -> Objects.requireNonNullElseGet(
                        row < cells.size() ? cells.get(row) : null, () -> Labels.ofNumber(numbers[row])))
                .toList();
    }
}
