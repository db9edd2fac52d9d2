package dev.hedgerow.solve;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Components;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One problem to solve.
 *
 * @param evidence null where the model states every cost
 * @param warnings what was noticed while the request was read; the result repeats them
 * @param baseline the plan over which the gain is guaranteed; null to guarantee the objective itself
 * @param estimatedConstraints by the constraints' names
 * @param stated for {@code auto}, the JSON pointers of settings that stand although they are at their defaults, such as
 *     {@code /method/shape}
 */
@Api
public record Request(
        @Nullable String id,
        LinearProgram model,
        @Nullable Evidence evidence,
        Method method,
        Limits limits,
        List<Warning> warnings,
        @Nullable Baseline baseline,
        Map<String, EstimatedConstraint> estimatedConstraints,
        Set<String> stated) {

    public Request {
        int count = estimatedConstraints.size();
        Capacity.require(count, Capacity.ESTIMATED_CONSTRAINTS, "/estimatedConstraints", "estimated constraints");
        estimatedConstraints = Collections.unmodifiableMap(new LinkedHashMap<>(estimatedConstraints));
        if (id != null) {
            Capacity.require(id.codePointCount(0, id.length()), Capacity.ID_CHARACTERS, "/id", "characters in the id");
        }
        warnings = List.copyOf(warnings);
        stated = method.auto() ? Set.copyOf(stated) : Set.of();
    }

    /** With every setting that is at its default left open. */
    public Request(
            @Nullable String id,
            LinearProgram model,
            @Nullable Evidence evidence,
            Method method,
            Limits limits,
            List<Warning> warnings,
            @Nullable Baseline baseline,
            Map<String, EstimatedConstraint> estimatedConstraints) {
        this(id, model, evidence, method, limits, warnings, baseline, estimatedConstraints, Set.of());
    }

    /** With no baseline, and constraints that are exact. */
    public Request(
            @Nullable String id,
            LinearProgram model,
            @Nullable Evidence evidence,
            Method method,
            Limits limits,
            List<Warning> warnings) {
        this(id, model, evidence, method, limits, warnings, null, Map.of());
    }

    /** A request with the default method and limits. */
    public static Request of(LinearProgram model, @Nullable Evidence evidence) {
        return new Request(null, model, evidence, Method.DEFAULT, Limits.DEFAULT, List.of());
    }

    public Request withId(String newId) {
        return new Request(newId, model, evidence, method, limits, warnings, baseline, estimatedConstraints, stated);
    }

    public Request withMethod(Method newMethod) {
        return new Request(id, model, evidence, newMethod, limits, warnings, baseline, estimatedConstraints, stated);
    }

    public Request withLimits(Limits newLimits) {
        return new Request(id, model, evidence, method, newLimits, warnings, baseline, estimatedConstraints, stated);
    }

    public Request withBaseline(@Nullable Baseline plan) {
        return new Request(id, model, evidence, method, limits, warnings, plan, estimatedConstraints, stated);
    }

    public Request withEvidence(@Nullable Evidence other) {
        return new Request(id, model, other, method, limits, warnings, baseline, estimatedConstraints, stated);
    }

    /** Call it after {@link #withMethod}: only a request with {@code auto} keeps these. */
    public Request withStated(Set<String> pointers) {
        return new Request(id, model, evidence, method, limits, warnings, baseline, estimatedConstraints, pointers);
    }

    /**
     * The names of the settings that {@code auto} must leave as they are.
     *
     * @param constraint null for the request's own method
     */
    public Set<String> statedSettings(@Nullable String constraint) {
        EstimatedConstraint row = constraint == null ? null : estimatedConstraints.get(constraint);
        Method own = row == null ? null : row.method();
        Map<String, @Nullable Object> defaults = Components.values(Method.DEFAULT);
        Map<String, @Nullable Object> shared = Components.values(method);
        Map<String, @Nullable Object> used = own == null ? shared : Components.values(own);
        return defaults.keySet().stream()
                .filter(name -> !Objects.equals(shared.get(name), defaults.get(name))
                        || !Objects.equals(used.get(name), defaults.get(name))
                        || stated.contains(pointer(null, name))
                        || stated.contains(pointer(constraint, name)))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Whether the stated settings leave {@code auto} free to fit a curve to this constraint, or with null to the objective. */
    public boolean mayBend(@Nullable String constraint) {
        AutoSettings open = new AutoSettings(this);
        return open.allows(constraint, "shape", "smooth")
                && FirstChoices.againstSmooth(open, constraint).isEmpty();
    }

    /** The JSON pointer of a constraint's own setting, or with no constraint of the request's. */
    public static String pointer(@Nullable String constraint, String setting) {
        return (constraint == null ? "" : "/estimatedConstraints" + Words.step(constraint)) + "/method/" + setting;
    }

    /** Every table of observations or samples. */
    public List<Observations> tables() {
        return Stream.concat(
                        Stream.ofNullable(evidence),
                        estimatedConstraints.values().stream().map(EstimatedConstraint::evidence))
                .flatMap(each -> each.rows().stream())
                .toList();
    }

    public Request withModel(LinearProgram other) {
        return new Request(id, other, evidence, method, limits, warnings, baseline, estimatedConstraints, stated);
    }

    public Request withEstimatedConstraint(String name, EstimatedConstraint constraint) {
        Map<String, EstimatedConstraint> more = new LinkedHashMap<>(estimatedConstraints);
        more.put(name, constraint);
        return new Request(id, model, evidence, method, limits, warnings, baseline, more, stated);
    }
}
