package dev.hedgerow.fit;

import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.Target;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Warns when the data contradict what a method assumes, and names the option to try. */
final class Diagnostics {

    /** A variance inflation factor above this means that the other columns explain over 99% of a column. */
    private static final double INFLATED = 100;

    private Diagnostics() {}

    static void check(Fit fit, Regression raw, Method method, Job job) {
        if (fit.residualSquares() == 0) {
            return;
        }
        boolean squares = method.estimator() == Estimator.LS;
        ResidualTests tests = new ResidualTests(fit, squares, job);
        if (tests.offCentre()) {
            job.warn(
                    "nonzero_mean",
                    "The errors' " + (squares ? "mean" : "median")
                            + " does not look like zero, which biases the costs and voids the guarantee.");
        }
        boolean heavyTails = squares && tests.heavyTails();
        boolean uneven = tests.unequalSpread(heavyTails);
        if (uneven && !allowsUnequalVariances(method)) {
            job.warn("heteroscedastic", "The errors' size changes with the decision, so the region may be too small.");
        }
        if (heavyTails) {
            job.warn("heavy_tails", "The errors have outliers or heavy tails, which make least squares imprecise.");
        }
        boolean robust = uneven || heavyTails;
        if (tests.nonlinear(fit, robust)
                || BendTest.findsBend(
                        raw, fit, tests, robust || (!squares && fit.data().rho() != 0), job)) {
            job.warn(bent(raw, method));
        }
        boolean grouped = fit.data().panel() != null;
        // Refits of whole groups allow for any dependence within a group, except in the fixed part.
        boolean allowed = grouped && allowsUnequalVariances(method) && !fixedCounts(fit.data(), method);
        if (method.errors() == Errors.INDEPENDENT && !allowed && tests.autocorrelated()) {
            job.warn(
                    "autocorrelated",
                    "Each row's error follows that of the row before" + (grouped ? " in its group" : "")
                            + ", so the rows say less than their number suggests. A trend or a season belongs in `controls`.");
        }
        List<String> entangled = nearlyCollinear(fit.design());
        if (!entangled.isEmpty()) {
            job.warn(
                    "near_collinear",
                    "The other columns explain over 99% of " + Words.list(entangled)
                            + ", so the data say little of each cost alone. Add rows where the amounts vary on their own,"
                            + " or state a cost in the model and list it in `known`.");
        }
    }

    /** A smooth fit takes least squares and the F region, so the remedy sets those too. */
    private static Warning bent(Regression raw, Method method) {
        String facts = "The outcome does not follow a straight line in the amounts, as with diminishing returns.";
        int amounts = raw.names().size() - (raw.names().contains(Regression.FIXED) ? 1 : 0);
        if (amounts > Capacity.SMOOTH_AMOUNTS || raw.rows() < 2 * (amounts + 1)) {
            return Warning.of(
                    "nonlinear",
                    facts
                            + " The table has too many amounts for a smooth fit, so give each stretch of a curve a column and a variable of its own.",
                    Map.of());
        }
        Map<String, Object> remedy = new LinkedHashMap<>(Map.of("shape", "smooth"));
        if (method.estimator() != Estimator.LS) {
            remedy.put("estimator", "ls");
        }
        if (method.region() != RegionKind.F) {
            remedy.put("region", "f");
        }
        if (method.formulas() != Formulas.CALIBRATED) {
            remedy.put("formulas", "calibrated");
        }
        return Warning.of("nonlinear", facts, remedy);
    }

    private static boolean fixedCounts(Regression data, Method method) {
        return data.intercept() ? data.names().contains(Regression.FIXED) : method.target() != Target.CONTRIBUTION;
    }

    /** These regions resample whole rows, so each error stays with its decision. */
    private static boolean allowsUnequalVariances(Method method) {
        return method.region() == RegionKind.JACKKNIFE || method.scheme() == Scheme.PAIRS;
    }

    /** A column's inflation is its squared length (about its mean, with an intercept) times its entry of (X'X)^-1. */
    private static List<String> nearlyCollinear(Design design) {
        Regression data = design.data();
        double[][] factor = design.costFactor();
        List<String> names = new ArrayList<>();
        for (int j = 0; j < factor.length; j++) {
            if (design.variation(data.nuisance() + j) * Vectors.dot(factor[j], factor[j]) > INFLATED
                    && !data.names().get(j).equals(Regression.FIXED)) {
                names.add(data.names().get(j));
            }
        }
        return names;
    }
}
