package dev.hedgerow.solve;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Warning;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One problem to solve.
 *
 * @param evidence null where the model states every cost
 * @param warnings what was noticed while the request was read; the result repeats them
 * @param baseline the plan over which the gain is guaranteed; null to guarantee the objective itself
 * @param estimatedConstraints by the constraints' names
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
        Map<String, EstimatedConstraint> estimatedConstraints) {

    public Request {
        int count = estimatedConstraints.size();
        Capacity.require(count, Capacity.ESTIMATED_CONSTRAINTS, "/estimatedConstraints", "estimated constraints");
        estimatedConstraints = Collections.unmodifiableMap(new LinkedHashMap<>(estimatedConstraints));
        if (id != null) {
            Capacity.require(id.codePointCount(0, id.length()), Capacity.ID_CHARACTERS, "/id", "characters in the id");
        }
        warnings = List.copyOf(warnings);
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
        return new Request(newId, model, evidence, method, limits, warnings, baseline, estimatedConstraints);
    }

    public Request withMethod(Method newMethod) {
        return new Request(id, model, evidence, newMethod, limits, warnings, baseline, estimatedConstraints);
    }

    public Request withLimits(Limits newLimits) {
        return new Request(id, model, evidence, method, newLimits, warnings, baseline, estimatedConstraints);
    }

    public Request withBaseline(@Nullable Baseline plan) {
        return new Request(id, model, evidence, method, limits, warnings, plan, estimatedConstraints);
    }

    public Request withEvidence(@Nullable Evidence other) {
        return new Request(id, model, other, method, limits, warnings, baseline, estimatedConstraints);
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
        return new Request(id, other, evidence, method, limits, warnings, baseline, estimatedConstraints);
    }

    public Request withEstimatedConstraint(String name, EstimatedConstraint constraint) {
        Map<String, EstimatedConstraint> more = new LinkedHashMap<>(estimatedConstraints);
        more.put(name, constraint);
        return new Request(id, model, evidence, method, limits, warnings, baseline, more);
    }
}
