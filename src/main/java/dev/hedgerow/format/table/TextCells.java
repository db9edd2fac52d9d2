package dev.hedgerow.format.table;

import dev.hedgerow.model.Dates;
import dev.hedgerow.model.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cells of a column that may turn out to hold labels or dates. Each distinct text is held once. */
final class TextCells {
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
            cells.addAll(Collections.nCopies(row - cells.size(), null));
            cells.add(distinct.computeIfAbsent(cell, same -> same));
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
