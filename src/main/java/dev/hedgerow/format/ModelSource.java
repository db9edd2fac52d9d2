package dev.hedgerow.format;

import dev.hedgerow.format.model.ModelFormat;
import dev.hedgerow.job.Api;

/** A model's file as it was read, which a request can carry in place of the JSON form. */
@Api
public record ModelSource(ModelFormat format, String text) {}
