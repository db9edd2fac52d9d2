package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.LadSolver;
import dev.hedgerow.method.Method;

/** Runs the estimator that a method names. */
public final class Estimators {
    private Estimators() {}

    /**
     * Fits, and warns if the residuals contradict the method's assumptions.
     *
     * @param raw the design's data before any filter or groups
     */
    public static Fit fit(Design design, Regression raw, Method method, Job job) {
        Fit found = estimate(design, method, job);
        Fit fit = new Fit(design, design.withoutRounding(found.coefficients()), found.residualSquares());
        Diagnostics.check(fit, raw, method, job);
        return fit;
    }

    private static Fit estimate(Design design, Method method, Job job) {
        Fit squares = design.leastSquares();
        if (method.estimator() == Estimator.LS) {
            return squares;
        }
        return method.ladSolver() == LadSolver.IRLS
                ? Reweighting.from(squares, Reweighting.ROUNDS, job)
                : LeastDeviation.from(squares, job);
    }
}
