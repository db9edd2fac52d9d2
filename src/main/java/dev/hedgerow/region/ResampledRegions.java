package dev.hedgerow.region;

import dev.hedgerow.fit.Fit;
import dev.hedgerow.fit.Groups;
import dev.hedgerow.fit.Panel;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bootstrap and jackknife regions: calibrated ellipsoids, or the paper's boxes. */
final class ResampledRegions {
    private final Fit fit;
    private final Method method;
    private final Job job;
    private final Residuals residuals;
    private final @Nullable Panel panel;

    /** Null unless whole groups are resampled. */
    private final @Nullable Groups groups;

    /** How many rows or groups are resampled. */
    private final int units;

    ResampledRegions(Fit fit, Method method, Job job) {
        this.fit = fit;
        this.method = method;
        this.job = job;
        this.residuals = new Residuals(fit, method, job);
        this.panel = fit.data().panel();
        this.groups = panel != null && (method.region() == RegionKind.JACKKNIFE || method.scheme() == Scheme.PAIRS)
                ? panel.groups()
                : null;
        this.units = groups == null ? fit.data().rows() : groups.count();
    }

    RegionFamily bootstrap(int replicates) {
        Sampler sampler =
                method.scheme() == Scheme.PAIRS ? new Sampler.Pairs() : new Sampler.Independent(residuals.pool());
        Scatter scatter = withLevels(resample(sampler, replicates, 1), 1.0 / (replicates - 1));
        return method.formulas() == Formulas.PUBLISHED
                ? box(scatter, 1, replicates)
                : ellipsoidOfRandomRefits(scatter, 1, replicates);
    }

    /** The delete-d jackknife (Shao and Wu, 1989); deleting one row is not consistent for a median. */
    RegionFamily halfSamples(int replicates) {
        // Half of a short table could not be fitted, so at least half of the spare rows stay.
        int parameters = fit.data().parameters();
        int rows = fit.data().rows() - fit.data().absorbed();
        int kept = rows >= 3 * parameters ? units / 2 : (int) ((long) units * (rows + parameters) / (2L * rows));
        double scale = (double) kept / (units - kept);
        Scatter scatter = resample(new Sampler.Subset(kept), replicates, 1 / scale);
        return ellipsoidOfRandomRefits(withLevels(scatter, scale / (replicates - 1)), scale, replicates);
    }

    RegionFamily deleteOne() {
        Scatter refits = method.estimator() != Estimator.LS
                ? resample(new Sampler.DeleteOne(), units, 1.0 / units)
                : groups == null
                        ? Jackknife.ofLeastSquares(fit.design(), residuals.byRow(), job)
                        : new GroupJackknife(fit.design(), residuals.byRow(), job).over(groups);
        Scatter scatter = withLevels(refits, (units - 1.0) / units);
        // A pseudo-value lies 1 - units times as far from the fit as its refit does.
        return method.formulas() == Formulas.PUBLISHED
                ? box(scatter, 1.0 - units, units)
                : ellipsoid(scatter, (units - 1.0) / units, 1);
    }

    private Scatter resample(Sampler sampler, int replicates, double spread) {
        Sampler drawn = groups == null ? sampler : new Sampler.WholeGroups(sampler, groups);
        return new Resampling(fit.design(), method.estimator(), residuals.byRow(), drawn, spread, job)
                .run(replicates, method.seed());
    }

    /** @param factor turns the scatter into a covariance */
    private Scatter withLevels(Scatter scatter, double factor) {
        boolean squares = method.estimator() == Estimator.LS;
        if (panel != null && panel.levelInRegion() && (groups != null || !squares)) {
            double scale = squares ? fit.residualDeviation() : residuals.tau();
            new FixedPart(fit, panel, scale).addTo(scatter, factor, groups == null ? scale : 0);
        }
        return scatter;
    }

    /** The radius allows for the noise in a covariance of few refits. */
    private RegionFamily ellipsoidOfRandomRefits(Scatter scatter, double scale, int replicates) {
        return ellipsoid(scatter, scale / (replicates - 1), (replicates - 1.0) / (replicates - fit.costs().length));
    }

    private RegionFamily ellipsoid(Scatter scatter, double scale, double widening) {
        return RegionFamily.ofEllipsoids(
                fit.costs(),
                scatter.costFactor(fit.design(), scale, job),
                (confidence, directions) -> radius(directions, confidence) * Math.sqrt(widening));
    }

    /** A covariance of whole groups rests on as many values as there are groups, so it takes Hotelling's radius. */
    private double radius(int directions, double confidence) {
        return groups == null
                ? Quantiles.radius(directions, fit.data().degreesOfFreedom(), confidence)
                : Quantiles.radius(directions, units - directions, confidence)
                        * Math.sqrt((units - 1.0) / (units - directions));
    }

    /** Mean &plusmn; t(&nu; - 1) s / &radic;q, over q values that lie this many times as far from the fit as the refits. */
    private RegionFamily box(Scatter scatter, double stretch, int count) {
        double[] center = fit.costs();
        Vectors.add(center, stretch, fit.data().costsOf(fit.design().coefficientShift(scatter.mean())));
        double[][] factor = scatter.costFactor(fit.design(), stretch * stretch / (count - 1) / count, job);
        int freedom = units - 1 - (groups == null ? fit.data().absorbed() : 0);
        return new RegionFamily(
                new Box(center, Arrays.stream(factor).mapToDouble(Vectors::norm).toArray(), 1),
                center.length,
                (confidence, directions) -> Quantiles.t(freedom, confidence));
    }
}
