package dev.hedgerow.solve;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.Decision;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks what passes between the stages, and every decision before it is reported. */
final class Verification {
    /** The breach of a limit that is let through, as a share of one plus the sizes of its terms. */
    private static final double FEASIBILITY = 1e-6;

    private Verification() {}

    /** Rejects estimates that no LP could take as costs. */
    static void requireUsable(List<String> names, double[] numbers, String path) {
        for (int k = 0; k < numbers.length; k++) {
            if (!(Math.abs(numbers[k]) < LinearProgram.INFINITE)) {
                throw new Rejection(
                        ErrorCode.INVALID_OBSERVATIONS,
                        path,
                        "The estimated cost of " + Words.quote(names.get(k))
                                + ", or its error, is 1e30 or more. Measure it or the outcome in other units.");
            }
        }
    }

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
