package dev.hedgerow.format.model;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.Warning;
import dev.hedgerow.model.LinearProgram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model as its file states it, with the choices that were made in reading it.
 *
 * @param objective the objective's name, if the file gives one
 */
@Api
public record ParsedModel(
        LinearProgram program,
        List<Warning> warnings,
        @Nullable String objective) {
    /** With an objective that has no name. */
    public ParsedModel(LinearProgram program, List<Warning> warnings) {
        this(program, warnings, null);
    }
}
