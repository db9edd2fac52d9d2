package dev.hedgerow.format;

import dev.hedgerow.format.model.ModelFormat;

/** A model's file as it was read, which a request can carry in place of the JSON form. */
public record ModelSource(ModelFormat format, String text) {}
