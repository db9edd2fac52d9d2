package dev.hedgerow.evidence;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.LadSolver;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import java.util.Objects;

/** Works out the estimator's and the region's settings that a request left open, and clears those that play no part. */
final class Defaults {
    private static final int PUBLISHED_REPLICATES = 120;
    private static final int LEAST_REPLICATES = 1_000;
    private static final int REPLICATES_PER_COST = 10;

    private Defaults() {}

    /** The settings for a table with this many estimated costs. */
    static Method forObservations(Method asked, int costs, Job job) {
        boolean lad = asked.estimator() == Estimator.LAD;
        boolean bootstrap = asked.region() == RegionKind.BOOTSTRAP;
        boolean halfSamples = asked.region() == RegionKind.JACKKNIFE && lad && asked.formulas() == Formulas.CALIBRATED;
        if (asked.replicates() != null && !bootstrap && !halfSamples) {
            job.warn("unused_setting", "replicates is not used: this jackknife leaves out each row once.");
        }
        return asked.toBuilder()
                .ladSolver(lad ? Objects.requireNonNullElse(asked.ladSolver(), LadSolver.EXACT) : null)
                .scheme(bootstrap ? Objects.requireNonNullElse(asked.scheme(), Scheme.INDEPENDENT) : null)
                .replicates(bootstrap || halfSamples ? replicates(asked, costs) : null)
                .build();
    }

    /** A finished fit has no rows to fit in another way, or to resample. */
    static Method forEstimate(Method asked) {
        String kind = "a finished estimate";
        require(asked.target() == Target.CONTRIBUTION, "target", Words.of(asked.target()), "contribution", kind);
        require(asked.errors() == Errors.INDEPENDENT, "errors", Words.of(asked.errors()), "independent", kind);
        return withoutRegression(asked, kind).build();
    }

    /** Prices that drift have no mean to promise, only a next period. */
    static Method forSamples(Method asked) {
        return withoutRegression(asked, "samples")
                .target(asked.errors() == Errors.AR1 ? Target.NEXT : asked.target())
                .build();
    }

    private static Method.Builder withoutRegression(Method asked, String kind) {
        require(asked.estimator() == Estimator.LS, "estimator", Words.of(asked.estimator()), "ls", kind);
        require(asked.region() == RegionKind.F, "region", Words.of(asked.region()), "f", kind);
        require(asked.shape() == Shape.LINEAR, "shape", Words.of(asked.shape()), "linear", kind);
        require(!asked.intercept(), "intercept", "true", "false", kind);
        return asked.toBuilder().ladSolver(null).scheme(null);
    }

    private static int replicates(Method asked, int costs) {
        Integer replicates = asked.replicates();
        if (asked.formulas() == Formulas.PUBLISHED) {
            return Objects.requireNonNullElse(replicates, PUBLISHED_REPLICATES);
        }
        if (replicates != null && replicates <= costs + 2) {
            throw new Rejection(
                    ErrorCode.INVALID_REQUEST,
                    "/method/replicates",
                    "replicates must be at least " + (costs + 3) + ", three more than the estimated costs, not "
                            + replicates + ".");
        }
        return Objects.requireNonNullElse(replicates, Math.max(LEAST_REPLICATES, REPLICATES_PER_COST * costs));
    }

    private static void require(boolean holds, String setting, String value, String allowed, String kind) {
        if (!holds) {
            throw new Rejection(
                    ErrorCode.INVALID_REQUEST,
                    "/method/" + setting,
                    setting + " " + value + " needs observations; with " + kind + " it must be " + allowed + ".");
        }
    }
}
