package dev.hedgerow.solve;

import dev.hedgerow.job.Words;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.Decision;
import org.jspecify.annotations.Nullable;

/** Checks every decision before it is reported. */
final class Verification {
    /** The breach of a limit that is let through, as a share of one plus the sizes of its terms. */
    private static final double FEASIBILITY = 1e-6;

    private Verification() {}

    static void requireFeasible(LinearProgram model, @Nullable Decision decision) {
        if (decision == null) {
            return;
        }
        double[] x = decision.x();
        for (int j = 0; j < x.length; j++) {
            Variable variable = model.variables().get(j);
            if (!(x[j] >= variable.lower() && x[j] <= variable.upper())
                    || (variable.integer() && x[j] != Math.rint(x[j]))) {
                throw breach("variable", variable.name());
            }
        }
        for (Constraint row : model.constraints()) {
            double activity = row.activity(x);
            if (!(Math.max(row.lower() - activity, activity - row.upper()) <= FEASIBILITY * (1 + row.magnitude(x)))) {
                throw breach("constraint", row.name());
            }
        }
    }

    private static ArithmeticException breach(String kind, String name) {
        return new ArithmeticException("The decision that was found breaks the limits of " + kind + " "
                + Words.quote(name) + ", and is withheld. The model's numbers may span too many orders of magnitude.");
    }
}
