package dev.hedgerow.cli;

import dev.hedgerow.job.Text;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.SearchKind;

/** A method in words. */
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
}
