package dev.hedgerow.fit;

/**
 * A sample's fit, in {@link Whitened} coordinates.
 *
 * @param shift from the full fit to the sample's; if the sample is singular, a direction that it cannot see
 */
public record Refit(double[] shift, boolean singular) {}
