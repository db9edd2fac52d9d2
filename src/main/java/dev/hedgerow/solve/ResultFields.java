package dev.hedgerow.solve;

import dev.hedgerow.job.Components;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link Result}'s components by name, so that a new one is named only in the record and where it is set. */
final class ResultFields {
    private final Map<String, @Nullable Object> values;

    /** Starts with nothing to show. */
    ResultFields() {
        this.values = new HashMap<>(Map.of("conflicts", List.of(), "warnings", List.of()));
        values.putAll(Map.of("iterations", 0, "seconds", 0.0, "work", Result.Work.NONE));
    }

    ResultFields(Result copied) {
        this.values = Components.values(copied);
    }

    ResultFields with(String component, @Nullable Object value) {
        if (!Components.of(Result.class).containsKey(component)) {
            throw new IllegalArgumentException("A result has no " + component);
        }
        values.put(component, value);
        return this;
    }

    Result build() {
        return Components.build(Result.class, values);
    }
}
