package dev.hedgerow.solve;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.job.Components;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The settings that {@code auto} has chosen so far for a request, each with its reason. */
final class AutoSettings {
    private static final String WITHIN = "within";

    private final Request sent;
    private final Map<Place, Choice> choices;

    /**
     * A setting of one table.
     *
     * @param constraint null for the objective's table, and for {@code within}, which holds for the whole job
     */
    private record Place(@Nullable String constraint, String setting) {
        static Place of(@Nullable String constraint, String setting) {
            return new Place(setting.equals(WITHIN) ? null : constraint, setting);
        }
    }

    /** @param value as a request spells it */
    private record Choice(Object value, String why) {}

    /** With nothing chosen yet. */
    AutoSettings(Request sent) {
        this(sent, Map.of());
    }

    private AutoSettings(Request sent, Map<Place, Choice> choices) {
        this.sent = sent;
        this.choices = choices;
    }

    /** Whether the request leaves this setting open, or states this very value. */
    boolean allows(@Nullable String constraint, String setting, Object value) {
        Place place = Place.of(constraint, setting);
        return isOpen(place)
                || typed(setting, value)
                        .equals(Components.values(stated(place.constraint())).get(setting));
    }

    /** Whether the request states this setting, with this value. */
    boolean states(@Nullable String constraint, String setting, Object value) {
        return !isOpen(Place.of(constraint, setting)) && allows(constraint, setting, value);
    }

    /** Whether this value has been chosen. */
    boolean has(@Nullable String constraint, String setting, Object value) {
        Choice choice = choices.get(Place.of(constraint, setting));
        return choice != null && choice.value().equals(value);
    }

    /** With one more choice, unless the request states that setting. */
    AutoSettings with(@Nullable String constraint, String setting, Object value, String why) {
        Place place = Place.of(constraint, setting);
        if (!isOpen(place)) {
            return this;
        }
        Map<Place, Choice> more = new LinkedHashMap<>(choices);
        more.put(place, new Choice(value, why));
        if (setting.equals("shape") && value.equals("smooth")) {
            // What was chosen for a straight line has no part in a curve.
            List.of("intercept", "region", "scheme").forEach(name -> more.remove(new Place(constraint, name)));
        }
        return new AutoSettings(sent, more);
    }

    /** The request with these choices. The first table's go in its method, and a constraint that differs gets its own. */
    Request request() {
        Method shared = chosenOver(sent.method(), lead());
        Map<String, EstimatedConstraint> rows = new LinkedHashMap<>();
        sent.estimatedConstraints().forEach((name, row) -> {
            Method own = chosenOver(stated(name), name);
            boolean alike = row.method() == null && own.equals(LinearRow.shareOf(shared, row.evidence()));
            rows.put(name, new EstimatedConstraint(row.evidence(), alike ? null : own));
        });
        return new Request(
                sent.id(),
                sent.model(),
                sent.evidence(),
                shared,
                sent.limits(),
                sent.warnings(),
                sent.baseline(),
                rows);
    }

    List<Result.Choice> chosen() {
        String lead = lead();
        return choices.entrySet().stream()
                .map(entry -> {
                    String constraint = entry.getKey().constraint();
                    String owner = constraint == null || constraint.equals(lead)
                            ? ""
                            : "estimatedConstraints." + constraint + ".";
                    return new Result.Choice(
                            owner + entry.getKey().setting(),
                            entry.getValue().value(),
                            entry.getValue().why());
                })
                .toList();
    }

    /** The choices that differ from those before, as a message names settings; empty if there are none. */
    String changesFrom(AutoSettings before) {
        String changes = choices.entrySet().stream()
                .filter(entry -> !before.has(
                        entry.getKey().constraint(),
                        entry.getKey().setting(),
                        entry.getValue().value()))
                .filter(entry -> !entry.getValue().value().equals(false))
                .map(entry -> entry.getKey().setting() + ": " + entry.getValue().value())
                .distinct()
                .collect(Collectors.joining(", "));
        return changes.isEmpty() ? "" : "`" + changes + "`";
    }

    /** The table whose settings are the request's own: the objective's, else the first that has none of its own. */
    private @Nullable String lead() {
        return sent.evidence() != null
                ? null
                : sent.estimatedConstraints().entrySet().stream()
                        .filter(row -> row.getValue().method() == null)
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(null);
    }

    private boolean isOpen(Place place) {
        return !sent.statedSettings(place.constraint()).contains(place.setting());
    }

    private Method stated(@Nullable String constraint) {
        EstimatedConstraint row =
                constraint == null ? null : sent.estimatedConstraints().get(constraint);
        return row == null
                ? sent.method()
                : Objects.requireNonNullElse(row.method(), LinearRow.shareOf(sent.method(), row.evidence()));
    }

    private Method chosenOver(Method method, @Nullable String constraint) {
        Map<String, @Nullable Object> values = Components.values(method);
        values.replaceAll((setting, value) -> {
            Choice choice = choices.get(Place.of(constraint, setting));
            return choice == null ? value : typed(setting, choice.value());
        });
        return Components.build(Method.class, values);
    }

    private static Object typed(String setting, Object value) {
        Object[] constants = Objects.requireNonNull(Components.of(Method.class).get(setting))
                .getType()
                .getEnumConstants();
        return constants == null
                ? value
                : Arrays.stream(constants)
                        .filter(constant -> Words.of((Enum<?>) constant).equals(value))
                        .findFirst()
                        .orElseThrow();
    }
}
