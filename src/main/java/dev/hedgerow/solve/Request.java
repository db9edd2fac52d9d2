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
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One problem to solve.
 *
 * @param evidence null where the model states every cost
 * @param warnings what was noticed while the request was read; the result repeats them
 * @param baseline the plan over which the gain is guaranteed; null to guarantee the objective itself
 */
@Api
public record Request(
        @Nullable String id,
        LinearProgram model,
        @Nullable Evidence evidence,
        Method method,
        Limits limits,
        List<Warning> warnings,
        @Nullable Baseline baseline) {

    public Request {
        if (id != null) {
            Capacity.require(id.codePointCount(0, id.length()), Capacity.ID_CHARACTERS, "/id", "characters in the id");
        }
        warnings = List.copyOf(warnings);
    }

    /** With no baseline. */
    public Request(
            @Nullable String id,
            LinearProgram model,
            @Nullable Evidence evidence,
            Method method,
            Limits limits,
            List<Warning> warnings) {
        this(id, model, evidence, method, limits, warnings, null);
    }

    /** A request with the default method and limits. */
    public static Request of(LinearProgram model, @Nullable Evidence evidence) {
        return new Request(null, model, evidence, Method.DEFAULT, Limits.DEFAULT, List.of());
    }

    public Request withId(String newId) {
        return new Request(newId, model, evidence, method, limits, warnings, baseline);
    }

    public Request withMethod(Method newMethod) {
        return new Request(id, model, evidence, newMethod, limits, warnings, baseline);
    }

    public Request withLimits(Limits newLimits) {
        return new Request(id, model, evidence, method, newLimits, warnings, baseline);
    }

    public Request withBaseline(@Nullable Baseline plan) {
        return new Request(id, model, evidence, method, limits, warnings, plan);
    }

    public Request withEvidence(@Nullable Evidence other) {
        return new Request(id, model, other, method, limits, warnings, baseline);
    }

    /** Every table of observations or samples. */
    public List<Observations> tables() {
        return Stream.ofNullable(evidence).flatMap(each -> each.rows().stream()).toList();
    }
}
