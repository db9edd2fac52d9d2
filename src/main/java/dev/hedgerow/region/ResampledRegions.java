package dev.hedgerow.region;

import dev.hedgerow.fit.Fit;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Scheme;
import java.util.Arrays;

/** The bootstrap and jackknife regions: calibrated ellipsoids, or the paper's boxes. */
final class ResampledRegions {
    private final Fit fit;
    private final Method method;
    private final Job job;
    private final Residuals residuals;
    private final int rows;

    ResampledRegions(Fit fit, Method method, Job job) {
        this.fit = fit;
        this.method = method;
        this.job = job;
        this.residuals = new Residuals(fit, method, job);
        this.rows = fit.data().rows();
    }

    RegionFamily bootstrap(int replicates) {
        Sampler sampler =
                method.scheme() == Scheme.PAIRS ? new Sampler.Pairs() : new Sampler.Independent(residuals.pool());
        Scatter scatter = resample(sampler, replicates, 1);
        return method.formulas() == Formulas.PUBLISHED
                ? box(scatter, 1, replicates)
                : ellipsoidOfRandomRefits(scatter, 1, replicates);
    }

    /** The delete-d jackknife (Shao and Wu, 1989); deleting one row is not consistent for a median. */
    RegionFamily halfSamples(int replicates) {
        // Half of a short table could not be fitted, so at least half of the spare rows stay.
        int parameters = fit.data().parameters();
        int kept = rows >= 3 * parameters ? rows / 2 : (rows + parameters) / 2;
        double scale = (double) kept / (rows - kept);
        return ellipsoidOfRandomRefits(resample(new Sampler.Subset(kept), replicates, 1 / scale), scale, replicates);
    }

    RegionFamily deleteOne() {
        Scatter scatter = method.estimator() == Estimator.LS
                ? Jackknife.ofLeastSquares(fit.design(), residuals.byRow(), job)
                : resample(new Sampler.DeleteOne(), rows, 1.0 / rows);
        // A pseudo-value lies 1 - rows times as far from the fit as its refit does.
        return method.formulas() == Formulas.PUBLISHED
                ? box(scatter, 1.0 - rows, rows)
                : ellipsoid(scatter, (rows - 1.0) / rows, 1);
    }

    private Scatter resample(Sampler sampler, int replicates, double spread) {
        return new Resampling(fit.design(), method.estimator(), residuals.byRow(), sampler, spread, job)
                .run(replicates, method.seed());
    }

    /** The radius allows for the noise in a covariance of few refits. */
    private RegionFamily ellipsoidOfRandomRefits(Scatter scatter, double scale, int replicates) {
        return ellipsoid(scatter, scale / (replicates - 1), (replicates - 1.0) / (replicates - fit.costs().length));
    }

    private RegionFamily ellipsoid(Scatter scatter, double scale, double widening) {
        int freedom = fit.data().degreesOfFreedom();
        return RegionFamily.ofEllipsoids(
                fit.costs(),
                scatter.costFactor(fit.design(), scale, job),
                (confidence, directions) -> Quantiles.radius(directions, freedom, confidence) * Math.sqrt(widening));
    }

    /** Mean &plusmn; t(&nu; - 1) s / &radic;q, over q values that lie this many times as far from the fit as the refits. */
    private RegionFamily box(Scatter scatter, double stretch, int count) {
        double[] center = fit.costs();
        Vectors.add(center, stretch, fit.data().costsOf(fit.design().coefficientShift(scatter.mean())));
        double[][] factor = scatter.costFactor(fit.design(), stretch * stretch / (count - 1) / count, job);
        int freedom = rows - 1;
        return new RegionFamily(
                new Box(center, Arrays.stream(factor).mapToDouble(Vectors::norm).toArray(), 1),
                center.length,
                (confidence, directions) -> Quantiles.t(freedom, confidence));
    }
}
