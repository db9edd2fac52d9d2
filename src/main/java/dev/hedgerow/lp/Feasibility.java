package dev.hedgerow.lp;

import dev.hedgerow.job.Words;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.util.Optional;

/** Judges whether a point meets a program's limits. */
public final class Feasibility {
    private Feasibility() {}

    /** The first variable or constraint whose limits x breaks. */
    public static Optional<String> breach(LinearProgram program, double[] x) {
        for (int j = 0; j < x.length; j++) {
            Variable variable = program.variables().get(j);
            if (!(x[j] >= variable.lower() && x[j] <= variable.upper())
                    || (variable.integer() && x[j] != Math.rint(x[j]))) {
                return Optional.of("variable " + Words.quote(variable.name()));
            }
        }
        return program.constraints().stream()
                .filter(row -> !(row.breach(x) <= 0 || row.breach(x) <= allowance(program, row, x, 1)))
                .findFirst()
                .map(row -> "constraint " + Words.quote(row.name()));
    }

    /** The breach of a row that is let through at x; the floor is the row's size where its terms are all zero. */
    static double allowance(LinearProgram program, Constraint row, double[] x, double floor) {
        double continuous = floor;
        double whole = 0;
        double step = 0;
        for (int term = 0; term < row.size(); term++) {
            double size = Math.abs(row.coefficient(term) * x[row.column(term)]);
            if (program.variables().get(row.column(term)).integer()) {
                whole += size;
                step = Math.max(step, Math.abs(row.coefficient(term)));
            } else {
                continuous += size;
            }
        }
        return Tolerances.ACCEPTABLE_ERROR * continuous
                + Math.min(Tolerances.ACCEPTABLE_ERROR * whole, Tolerances.INTEGER_STEP * step)
                + Tolerances.ROUNDING * whole;
    }
}
