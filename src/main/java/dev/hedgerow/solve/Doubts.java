package dev.hedgerow.solve;

import dev.hedgerow.job.Components;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The warnings that undermine a result's guarantee, and the advice for each. */
public final class Doubts {
    private static final String TRY = "Try `";

    private final Result result;
    private final Method method;
    private final List<Warning> warnings;

    public Doubts(Result result) {
        this.result = result;
        this.method = Objects.requireNonNullElse(result.method(), Method.DEFAULT);
        this.warnings = Warning.doubts(result.warnings());
    }

    public boolean autoCouldClearSome() {
        return warnings.stream().anyMatch(this::autoCouldClear);
    }

    /** One for each code, in the order in which to mend them. */
    List<Claim.Remedy> remedies() {
        return warnings.stream()
                .collect(Collectors.groupingBy(Warning::code, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(this::remedy)
                .toList();
    }

    private Claim.Remedy remedy(List<Warning> alike) {
        Map<String, Object> settings = new LinkedHashMap<>();
        alike.forEach(each -> settings.putAll(each.remedy()));
        return new Claim.Remedy(
                alike.get(0).code(),
                alike.stream().limit(ClaimNotes.MOST_NAMED).map(this::advice).collect(Collectors.joining(" ")),
                Collections.unmodifiableMap(settings));
    }

    private String advice(Warning warning) {
        String message = warning.message();
        if (!autoCouldClear(warning)) {
            return message;
        }
        int place = message.lastIndexOf(TRY);
        return place < 0
                ? message + " Try `auto`."
                : message.substring(0, place) + "Try `auto`, or `" + message.substring(place + TRY.length());
    }

    /** Auto leaves a stated setting as it is, and one that is not at its default was stated. */
    private boolean autoCouldClear(Warning warning) {
        if (method.auto() || warning.remedy().isEmpty()) {
            return false;
        }
        var used = Components.values(methodOfRow(warning));
        var defaults = Components.values(Method.DEFAULT);
        return warning.remedy().keySet().stream().allMatch(name -> Objects.equals(used.get(name), defaults.get(name)));
    }

    private Method methodOfRow(Warning warning) {
        Map<String, Result.ConstraintSummary> rows =
                Objects.requireNonNullElse(result.estimatedConstraints(), Map.of());
        return rows.entrySet().stream()
                .filter(row -> warning.message().startsWith(Words.inConstraint(row.getKey())))
                .map(row -> row.getValue().method())
                .findFirst()
                .orElse(method);
    }
}
