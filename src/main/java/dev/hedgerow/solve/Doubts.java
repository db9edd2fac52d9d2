package dev.hedgerow.solve;

import dev.hedgerow.job.Components;
import dev.hedgerow.job.Warning;
import dev.hedgerow.method.Method;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The warnings that undermine a result's guarantee, and the advice for each. */
public final class Doubts {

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
        if (!autoCouldClear(warning)) {
            return warning.message();
        }
        // A message of an earlier release words its advice in its own way.
        boolean advised = !warning.facts().equals(warning.message());
        return warning.facts() + " Try `auto`" + (advised ? ", or " + warning.settings() : "") + ".";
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
        Map<String, Result.ConstraintSummary> rows = result.estimatedConstraints();
        Result.ConstraintSummary row =
                rows == null || warning.constraint() == null ? null : rows.get(warning.constraint());
        return row == null ? method : row.method();
    }
}
