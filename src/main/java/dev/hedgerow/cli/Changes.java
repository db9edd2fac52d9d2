package dev.hedgerow.cli;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a request that flags set. They go through the request's reader, and so meet the same rules. */
final class Changes {
    private final Map<String, Object> fields = new LinkedHashMap<>();

    /** Sets a field to a value or to nested changes. Null, and changes that are empty, set nothing. */
    Changes set(String field, @Nullable Object value) {
        if (value instanceof Changes nested) {
            return set(field, nested.fields.isEmpty() ? null : nested.toMap());
        }
        if (value != null) {
            fields.put(field, value);
        }
        return this;
    }

    Map<String, Object> toMap() {
        return Collections.unmodifiableMap(fields);
    }
}
