package dev.hedgerow.solve;

import dev.hedgerow.job.Words;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.Decision;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks every decision before it is reported. */
final class Verification {
    /** The breach of a limit that is let through, as a share of one plus the sizes of its terms. */
    private static final double FEASIBILITY = 1e-6;

    private Verification() {}

    static void requireFeasible(LinearProgram model, @Nullable Decision decision) {
        if (decision != null) {
            breach(model, decision.x()).ifPresent(limit -> {
                throw new ArithmeticException("The decision that was found breaks the limits of " + limit
                        + ", and is withheld. The model's numbers may span too many orders of magnitude.");
            });
        }
    }

    /** The first variable or constraint whose limits x breaks. */
    static Optional<String> breach(LinearProgram model, double[] x) {
        for (int j = 0; j < x.length; j++) {
            Variable variable = model.variables().get(j);
            if (!(x[j] >= variable.lower() && x[j] <= variable.upper())
                    || (variable.integer() && x[j] != Math.rint(x[j]))) {
                return Optional.of("variable " + Words.quote(variable.name()));
            }
        }
        for (Constraint row : model.constraints()) {
            double activity = row.activity(x);
            if (!(Math.max(row.lower() - activity, activity - row.upper()) <= FEASIBILITY * (1 + row.magnitude(x)))) {
                return Optional.of("constraint " + Words.quote(row.name()));
            }
        }
        return Optional.empty();
    }
}
