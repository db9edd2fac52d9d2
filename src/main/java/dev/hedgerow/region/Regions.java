package dev.hedgerow.region;

import dev.hedgerow.fit.Fit;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Estimate;
import java.util.Arrays;
import java.util.List;

/** Draws confidence regions. */
public final class Regions {
    /** X'X squares the condition of X, so a smaller pivot than this is rounding. */
    private static final double SINGULAR_GRAM = 1e-14;

    private Regions() {}

    /** The F ellipsoid: &Sigma; = s&sup2;(X'X)<sup>-1</sup>, and radius&sup2; = n &middot; F(n, &nu; - p). */
    public static Region around(Fit fit, Method method) {
        return ellipsoid(
                fit.costs(),
                fit.residualDeviation(),
                fit.design().costFactor(),
                fit.data().degreesOfFreedom(),
                method.confidence());
    }

    /** The F ellipsoid of a finished fit. */
    public static Region around(Estimate estimate, double confidence, Job job) {
        double[][] gram = estimate.gram().stream().map(Regions::unboxed).toArray(double[][]::new);
        int singular = Triangular.factor(gram, SINGULAR_GRAM, job);
        if (singular >= 0) {
            throw new Rejection(
                    ErrorCode.COLLINEAR_OBSERVATIONS,
                    "/estimate/gram",
                    "gram must be positive definite, as X'X is when no column follows from the others, but it fails at "
                            + Words.quote(estimate.variables().get(singular)) + ". Check that row's entries.");
        }
        return ellipsoid(
                unboxed(estimate.coefficients()),
                Math.sqrt(estimate.residualVariance()),
                Triangular.inverse(gram, gram.length, job),
                estimate.sampleSize() - gram.length,
                confidence);
    }

    private static Ellipsoid ellipsoid(
            double[] center, double scale, double[][] factor, int freedom, double confidence) {
        double[][] scaled =
                Arrays.stream(factor).map(row -> Vectors.times(scale, row)).toArray(double[][]::new);
        return new Ellipsoid(
                center, scaled, Math.sqrt(center.length * Quantiles.f(center.length, freedom, confidence)));
    }

    private static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
