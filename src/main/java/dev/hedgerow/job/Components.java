package dev.hedgerow.job;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A record's components by name, so that its JSON and its copies need no code of their own. */
public final class Components {
    private static final ClassValue<Map<String, RecordComponent>> BY_TYPE = new ClassValue<>() {
        @Override
        protected Map<String, RecordComponent> computeValue(Class<?> type) {
            Map<String, RecordComponent> components = new LinkedHashMap<>();
            for (RecordComponent part : type.getRecordComponents()) {
                part.getAccessor().setAccessible(true);
                components.put(part.getName(), part);
            }
            return components;
        }
    };

    private Components() {}

    public static Map<String, RecordComponent> of(Class<?> type) {
        return BY_TYPE.get(type);
    }

    public static Map<String, @Nullable Object> values(Record record) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        try {
            for (RecordComponent part : of(record.getClass()).values()) {
                values.put(part.getName(), part.getAccessor().invoke(record));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        return values;
    }

    /** A component with no value is null. The constructor's own rejection is passed on. */
    public static <R> R build(Class<R> type, Map<String, ? extends @Nullable Object> values) {
        try {
            Constructor<R> canonical = type.getDeclaredConstructor(
                    of(type).values().stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
            canonical.setAccessible(true);
            return canonical.newInstance(
                    of(type).keySet().stream().map(values::get).toArray());
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof Rejection rejection ? rejection : new IllegalStateException(e);
        }
    }
}
