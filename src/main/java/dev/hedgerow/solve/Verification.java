package dev.hedgerow.solve;

import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Ball;
import dev.hedgerow.region.Region;
import dev.hedgerow.search.Decision;
import dev.hedgerow.search.UncertainLimit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks every decision before it is reported. */
final class Verification {
    /** The breach of a limit that is let through, as a share of one plus the sizes of its terms. */
    private static final double FEASIBILITY = 1e-6;

    /** A covariance keeps half the digits of its factor. */
    private static final double WORST_CASE = 1e-7;

    private Verification() {}

    static void requireFeasible(LinearProgram model, @Nullable Decision decision) {
        if (decision != null) {
            breach(model, decision.x()).ifPresent(limit -> {
                throw new ArithmeticException("The decision that was found breaks the limits of " + limit
                        + ", and is withheld. The model's numbers may span too many orders of magnitude.");
            });
        }
    }

    /** By the reported covariance, and not by the factor that the search used. */
    static void requireWorstCases(List<UncertainLimit> limits, @Nullable Decision decision) {
        for (UncertainLimit limit : decision == null ? List.<UncertainLimit>of() : limits) {
            double[] x = Objects.requireNonNull(decision).x();
            double[] used = Vectors.pick(x, limit.places());
            Region region = limit.region();
            double widest = region.radius() * Vectors.dotOfSizes(used, region.standardErrors());
            double spread = region.ball() == Ball.CUBE
                    ? widest
                    : region.radius()
                            * Math.sqrt(Math.max(0, Vectors.dot(used, Vectors.dots(region.covariance(), used))));
            if (!(limit.sign() * (limit.terms().activity(x) - limit.limit()) + spread + limit.margin()
                    <= WORST_CASE * (limit.terms().magnitude(x) + widest))) {
                throw new ArithmeticException("The decision that was found misses the worst case of constraint "
                        + Words.quote(limit.terms().name()) + ", and is withheld.");
            }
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
