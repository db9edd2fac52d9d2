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

/** The cells of a column that may turn out to hold labels or dates. A label that repeats is held once. */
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
            // Among so many, as with timestamps, looking for a repeat costs more than it saves.
            cells.add(distinct.size() < MOST_SHARED ? distinct.computeIfAbsent(cell, same -> same) : cell);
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
        String[] texts = new String[rows.length];
        for (int k = 0; k < rows.length; k++) {
            String cell = rows[k] < cells.size() ? cells.get(rows[k]) : null;
            texts[k] = cell == null ? Labels.ofNumber(numbers[rows[k]]) : cell;
        }
        return Arrays.asList(texts);
    }
}
