package dev.hedgerow.format;

import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Components;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Setting;
import dev.hedgerow.solve.Request;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A record of {@link Setting}s while it is read, from one document or several. */
final class SettingsDraft<R extends Record> {
    private final Class<R> type;
    private final Map<String, @Nullable Object> defaults;
    private final Map<String, Object> stated = new HashMap<>();

    SettingsDraft(Class<R> type, @Nullable R defaults) {
        this.type = type;
        this.defaults = defaults == null ? Map.of() : Components.values(defaults);
    }

    List<String> names() {
        return List.copyOf(Components.of(type).keySet());
    }

    void read(JsonInput in) {
        in.fields(names()).forEach(name -> read(name, in));
    }

    void read(String name, JsonInput in) {
        Class<?> kind = Objects.requireNonNull(Components.of(type).get(name)).getType();
        if (kind.isRecord()) {
            stated.computeIfAbsent(name, unused -> new SettingsDraft<>(kind.asSubclass(Record.class), null));
            ((SettingsDraft<?>) Objects.requireNonNull(stated.get(name))).read(in);
            return;
        }
        if (name.equals("replicates")) {
            Capacity.require((long) in.number(), Capacity.REPLICATES, in.path(), name);
        }
        Object value = switch (RequestOption.Kind.of(kind)) {
            case CHOICE -> in.choice((Enum<?>[]) kind.getEnumConstants());
            case SWITCH -> in.bool();
            case NUMBER -> in.number();
            case WHOLE -> kind == long.class ? (Object) in.whole() : (Object) in.count();
            case TEXT -> in.text();
            case NAMES -> in.list(in::text);
            case PAIRS -> in.map(in::label);
        };
        stated.put(name, value);
    }

    Set<String> stated() {
        return stated.keySet();
    }

    /** The places in a request of a method's stated settings. */
    List<String> pointers(@Nullable String constraint) {
        return stated().stream().map(name -> Request.pointer(constraint, name)).toList();
    }

    /** Over other settings, less those of them that need a value which is no longer there. */
    R buildOver(R base) {
        Map<String, @Nullable Object> values = Components.values(base);
        values.putAll(stated);
        Components.of(type).forEach((name, part) -> {
            List<String> with = List.of(part.getAnnotation(Setting.class).with().split("[=|]"));
            if (with.size() > 1
                    && !(values.get(with.get(0)) instanceof Enum<?> chosen && with.contains(Words.of(chosen)))) {
                values.put(name, null);
            }
        });
        return build(values);
    }

    R build() {
        return build(defaults);
    }

    private R build(Map<String, @Nullable Object> base) {
        Map<String, @Nullable Object> values = new HashMap<>(base);
        stated.forEach((name, value) ->
                values.put(name, value instanceof SettingsDraft<?> nested ? nested.build() : value));
        return Components.build(type, values);
    }
}
