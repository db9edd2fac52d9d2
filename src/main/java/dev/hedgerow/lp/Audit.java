package dev.hedgerow.lp;

import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;

/** Checks a solver's answer against the program itself, in terms that do not depend on units. */
final class Audit {
    /** A limit this near, as a share of the terms beside it, is reached. */
    private static final double REACHED = 1e-7;
    /** Reduced costs this far below the typical cost are rounding, whatever their own terms. */
    private static final double COST_FLOOR = 1e-4;

    private final LinearProgram program;
    private final Scaling scaling;

    /**
     * How far an answer is from being right.
     *
     * @param primal the largest breach of a constraint, as a share of its terms
     * @param dual the largest gain left in moving a variable, as a share of the terms of its reduced cost
     */
    record Errors(double primal, double dual) {
        double worst() {
            return Math.max(primal, dual);
        }
    }

    Audit(LinearProgram program, Scaling scaling) {
        this.program = program;
        this.scaling = scaling;
    }

    /** The Karush-Kuhn-Tucker errors of a point that is within the variables' bounds. */
    Errors of(Answer.Vertex vertex, double[] costs) {
        double[] x = vertex.point();
        double[] reduced = costs.clone();
        double[] magnitudes = new double[costs.length];
        double primal = 0;
        for (int i = 0; i < vertex.prices().length; i++) {
            Constraint row = program.constraints().get(i);
            double activity = row.activity(x);
            double magnitude = row.magnitude(x);
            double breach = Math.max(row.lower() - activity, activity - row.upper());
            primal = Math.max(primal, breach / (magnitude + Math.min(1, scaling.rowUnit(i))));
            double price = vertex.prices()[i];
            double slack = price > 0 ? row.upper() - activity : activity - row.lower();
            // A price on a limit that is not reached proves nothing, and is left out.
            if (price != 0 && slack <= REACHED * (magnitude + scaling.rowUnit(i))) {
                for (int term = 0; term < row.size(); term++) {
                    reduced[row.column(term)] -= price * row.coefficient(term);
                    magnitudes[row.column(term)] += Math.abs(price * row.coefficient(term));
                }
            }
        }
        double floor = COST_FLOOR * scaling.costUnit(costs);
        double dual = 0;
        for (int j = 0; j < x.length; j++) {
            Variable variable = program.variables().get(j);
            double room = reduced[j] > 0 ? variable.upper() - x[j] : x[j] - variable.lower();
            if (room > REACHED * Math.abs(x[j])) {
                double magnitude = Math.abs(costs[j]) + magnitudes[j] + floor / scaling.columnUnit(j);
                dual = Math.max(dual, Math.abs(reduced[j]) / magnitude);
            }
        }
        return new Errors(primal, dual);
    }
}
