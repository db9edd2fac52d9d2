package dev.hedgerow.region;

import dev.hedgerow.fit.Fit;
import dev.hedgerow.fit.Panel;
import dev.hedgerow.linalg.Vectors;

/** The noise in the groups' own levels, which the fixed part has and the residuals within the groups do not show. */
final class FixedPart {
    private final double variance;
    private final double[] direction;

    /** @param scale the errors' scale for this estimator */
    FixedPart(Fit fit, Panel panel, double scale) {
        this.variance = panel.levelVariance(fit, scale);
        this.direction = fit.design().coordinates(panel.constant());
    }

    /**
     * Adds what a scatter lacks of that noise.
     *
     * @param factor turns the scatter into a covariance
     * @param allowed the errors' scale that the scatter already gives the level; zero for refits of whole groups
     */
    void addTo(Scatter scatter, double factor, double allowed) {
        double lacking = Math.max(0, variance - allowed * allowed / Vectors.dot(direction, direction));
        for (int j = 0; j < direction.length; j++) {
            Vectors.add(scatter.squares()[j], lacking / factor * direction[j], direction, j, direction.length);
        }
    }
}
