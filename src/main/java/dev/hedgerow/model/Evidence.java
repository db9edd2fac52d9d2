package dev.hedgerow.model;

/** What is known of the costs that the model does not state. */
public sealed interface Evidence permits Observations, Estimate {}
