package dev.hedgerow.region;

import dev.hedgerow.fit.Fit;
import dev.hedgerow.fit.Panel;
import dev.hedgerow.fit.Regression;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Draws confidence regions. */
public final class Regions {
    /** X'X squares the condition of X, so a smaller pivot than this is rounding. */
    private static final double SINGULAR_GRAM = 1e-14;

    private Regions() {}

    /** The method's region. Its number of replicates must be set just where the refits are random. */
    public static RegionFamily around(Fit fit, Method method, Job job) {
        Integer replicates = method.replicates();
        return switch (method.region()) {
            case F -> fEllipsoid(fit, method, job);
            case BOOTSTRAP -> new ResampledRegions(fit, method, job).bootstrap(Objects.requireNonNull(replicates));
            case JACKKNIFE ->
                replicates == null
                        ? new ResampledRegions(fit, method, job).deleteOne()
                        : new ResampledRegions(fit, method, job).halfSamples(replicates);
        };
    }

    private static RegionFamily fEllipsoid(Fit fit, Method method, Job job) {
        double scale = errorScale(fit, method, job);
        Regression data = fit.data();
        Panel panel = data.panel();
        if (panel == null || !panel.levelInRegion() || method.estimator() == Estimator.LS) {
            return ellipsoid(fit.costs(), scale, fit.design().costFactor(), data.degreesOfFreedom());
        }
        Scatter scatter = Scatter.empty(data.parameters());
        IntStream.range(0, data.parameters()).forEach(j -> scatter.squares()[j][j] = scale * scale);
        new FixedPart(fit, panel, scale).addTo(scatter, 1, scale);
        return ellipsoid(fit.costs(), 1, scatter.costFactor(fit.design(), 1, job), data.degreesOfFreedom());
    }

    /** The F ellipsoid has &Sigma; = scale&sup2;(X'X)<sup>-1</sup>. The paper takes s for both estimators. */
    private static double errorScale(Fit fit, Method method, Job job) {
        return method.estimator() == Estimator.LAD && method.formulas() == Formulas.CALIBRATED
                ? new Residuals(fit, method, job).tau()
                : fit.residualDeviation();
    }

    /** Says what the published formulas get wrong, where they are asked for. */
    public static void warnIfUncalibrated(Method method, Job job) {
        if (method.formulas() == Formulas.CALIBRATED) {
            return;
        }
        String fault = switch (method.region()) {
            case F ->
                method.estimator() == Estimator.LS
                        ? "For ls with region f alone they agree with the calibrated ones."
                        : "They size a lad region as if it were fitted by least squares.";
            case BOOTSTRAP -> "Their bootstrap box shrinks as replicates are added, and seldom holds the true costs.";
            case JACKKNIFE ->
                "Their jackknife box takes one cost at a time, so it holds them all less often than stated.";
        };
        job.warn("uncalibrated", "The published formulas are not calibrated. " + fault);
    }

    /** One period's noise stays on the good side of this with the confidence. */
    public static DoubleUnaryOperator margin(Fit fit) {
        int freedom = fit.data().degreesOfFreedom();
        double noise =
                fit.residualDeviation() / Math.sqrt(1 - Math.pow(fit.data().rho(), 2));
        return confidence -> Quantiles.t(freedom, confidence) * noise;
    }

    /** The F ellipsoid of a finished fit. */
    public static RegionFamily around(Estimate estimate, Job job) {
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
                estimate.sampleSize() - gram.length);
    }

    private static RegionFamily ellipsoid(double[] center, double scale, double[][] factor, int freedom) {
        double[][] scaled =
                Arrays.stream(factor).map(row -> Vectors.times(scale, row)).toArray(double[][]::new);
        return RegionFamily.ofEllipsoids(
                center, scaled, (confidence, directions) -> Quantiles.radius(directions, freedom, confidence));
    }

    private static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
