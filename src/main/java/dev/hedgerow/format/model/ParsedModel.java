package dev.hedgerow.format.model;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.Warning;
import dev.hedgerow.model.LinearProgram;
import java.util.List;

/** A model as its file states it, with the choices that were made in reading it. */
@Api
public record ParsedModel(LinearProgram program, List<Warning> warnings) {}
