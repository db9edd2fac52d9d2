package dev.hedgerow.solve;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Warning;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One problem to solve.
 *
 * @param evidence null where the model states every cost
 * @param warnings what was noticed while the request was read; the result repeats them
 */
@Api
public record Request(
        @Nullable String id,
        LinearProgram model,
        @Nullable Evidence evidence,
        Method method,
        Limits limits,
        List<Warning> warnings) {

    public Request {
        if (id != null) {
            Capacity.require(id.codePointCount(0, id.length()), Capacity.ID_CHARACTERS, "/id", "characters in the id");
        }
        warnings = List.copyOf(warnings);
    }

    /** A request with the default method and limits. */
    public static Request of(LinearProgram model, @Nullable Evidence evidence) {
        return new Request(null, model, evidence, Method.DEFAULT, Limits.DEFAULT, List.of());
    }

    public Request withId(String newId) {
        return new Request(newId, model, evidence, method, limits, warnings);
    }

    public Request withMethod(Method newMethod) {
        return new Request(id, model, evidence, newMethod, limits, warnings);
    }

    public Request withLimits(Limits newLimits) {
        return new Request(id, model, evidence, method, newLimits, warnings);
    }
}
