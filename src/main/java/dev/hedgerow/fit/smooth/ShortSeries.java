package dev.hedgerow.fit.smooth;

import dev.hedgerow.fit.Autoregression;
import java.util.stream.IntStream;

/**
 * An allowance for a short time series. Errors that persist for most of it look like a part of its level, so the fitted &rho;
 * is too low, and the level seems better known than it is. A gain does not depend on the level, and needs no allowance.
 */
final class ShortSeries {
    /** From this many rows on, simulated guarantees hold without an allowance. */
    private static final int LONG_ENOUGH = 40;

    /** &rho; is raised, from 0 at least, by this number over the degrees of freedom: about its bias where errors persist. */
    private static final double BIAS = 5;

    private static final double HIGHEST_ALLOWED_FOR = 0.9;

    private ShortSeries() {}

    /** What a higher &rho; would add to the level's variance, in units of the noise's variance. */
    static double levelVariance(SmoothData data, double rho) {
        double higher = Math.min(HIGHEST_ALLOWED_FOR, Math.max(0, rho) + BIAS / data.degreesOfFreedom());
        if (!data.serial() || data.rows() >= LONG_ENOUGH || higher <= rho) {
            return 0;
        }
        // The steps from row to row show the innovations' variance whatever rho is, so that is held.
        return (1 - rho * rho) * Math.max(0, ofLevel(data, higher) - ofLevel(data, rho));
    }

    private static double ofLevel(SmoothData data, double rho) {
        double[] mix = data.hasLevels() ? data.mix() : new double[] {1};
        return IntStream.range(0, mix.length)
                .mapToDouble(group -> mix[group]
                        * mix[group]
                        / Autoregression.informationOfMean(data.groups().size(group), rho))
                .sum();
    }
}
