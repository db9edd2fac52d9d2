package dev.hedgerow.cli;

import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.SearchKind;

/** A method in words, and how far its region can be trusted. */
final class MethodSummary {
    private MethodSummary() {}

    static String of(Method method) {
        String region = switch (method.region()) {
            case F -> "F region";
            case BOOTSTRAP -> method.scheme() == Scheme.PAIRS ? "pairs bootstrap" : "bootstrap";
            case JACKKNIFE -> "jackknife";
        };
        return (method.estimator() == Estimator.LS ? "least squares, " : "least absolute deviation, ")
                + (method.formulas() == Formulas.PUBLISHED ? "published " : "")
                + region
                + (method.replicates() == null ? "" : " of " + Text.count(method.replicates(), "replicate"))
                + (method.search() == SearchKind.ANNEALING ? ", annealing" : "");
    }

    /** Of the published regions, only the F ellipsoid of least squares keeps its stated confidence. */
    static boolean keepsConfidence(Method method) {
        return method.formulas() == Formulas.CALIBRATED
                || (method.estimator() == Estimator.LS && method.region() == RegionKind.F);
    }
}
