package dev.hedgerow.format;

import dev.hedgerow.job.Components;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Setting;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Setting} at its place in a request.
 *
 * @param path its JSON pointer
 * @param choices labels by value; empty unless it is a choice
 * @param standard its default; null if that is worked out
 * @param with for each setting that it needs, by name, the values that will do
 */
public record RequestOption(
        String path,
        Kind kind,
        String label,
        String help,
        Map<String, String> choices,
        @Nullable Object standard,
        Map<String, List<String>> with) {
    /** What its values are. */
    public enum Kind {
        CHOICE,
        SWITCH,
        NUMBER,
        WHOLE,
        TEXT,
        NAMES,
        PAIRS;

        private static final Map<Class<?>, Kind> BY_TYPE = Map.of(
                boolean.class, SWITCH,
                double.class, NUMBER,
                Double.class, NUMBER,
                long.class, WHOLE,
                Integer.class, WHOLE,
                String.class, TEXT,
                List.class, NAMES,
                Map.class, PAIRS);

        static Kind of(Class<?> type) {
            return type.isEnum() ? CHOICE : Objects.requireNonNull(BY_TYPE.get(type));
        }
    }

    public static List<RequestOption> all() {
        List<RequestOption> all = new ArrayList<>();
        collect("/observations", TableSettings.class, Components.values(TableSettings.DEFAULT), Map.of(), all);
        collect("/method", Method.class, Components.values(Method.DEFAULT), Map.of(), all);
        collect("/limits", Limits.class, Components.values(Limits.DEFAULT), Map.of(), all);
        return all;
    }

    public static byte[] allAsJson() {
        return JsonOutput.bytes(all());
    }

    public String name() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    private static void collect(
            String parent,
            Class<?> type,
            Map<String, @Nullable Object> defaults,
            Map<String, List<String>> inherited,
            List<RequestOption> all) {
        Components.of(type).forEach((name, part) -> {
            Setting setting = part.getAnnotation(Setting.class);
            Map<String, List<String>> with = new LinkedHashMap<>(inherited);
            List<String> words = List.of(setting.with().split("[=|]"));
            if (words.size() > 1) {
                with.put(words.get(0), words.subList(1, words.size()));
            }
            if (part.getType().isRecord()) {
                collect(parent + "/" + name, part.getType(), Map.of(), with, all);
                return;
            }
            Map<String, String> choices = new LinkedHashMap<>();
            for (Object constant : part.getType().isEnum() ? part.getType().getEnumConstants() : new Object[0]) {
                choices.put(Words.of((Enum<?>) constant), setting.choices()[choices.size()]);
            }
            Object standard = defaults.get(name) instanceof Enum<?> constant ? Words.of(constant) : defaults.get(name);
            Object shown = standard instanceof Collection || standard instanceof Map ? null : standard;
            Kind kind = Kind.of(part.getType());
            all.add(new RequestOption(
                    parent + "/" + name, kind, setting.label(), setting.help(), choices, shown, with));
        });
    }
}
