package dev.hedgerow.study;

import dev.hedgerow.job.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cell's labels and figures by name: one line of JSON or CSV. A value is text, a truth value or a finite number. */
public final class StudyRow {
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** Leaves out a value that is null or not finite. */
    public StudyRow with(String key, @Nullable Object value) {
        if (value != null && !(value instanceof Double number && !Double.isFinite(number))) {
            values.put(key, value instanceof Enum<?> constant ? Words.of(constant) : value);
        }
        return this;
    }

    public Map<String, Object> values() {
        return Collections.unmodifiableMap(values);
    }

    /** The value as text; empty where it is absent. */
    public String text(String key) {
        return String.valueOf(values.getOrDefault(key, ""));
    }

    public boolean is(String key) {
        return values.get(key) instanceof Boolean truth && truth;
    }

    /** NaN where it is absent. */
    public double number(String key) {
        return values.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
