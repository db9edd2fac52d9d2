package dev.hedgerow.lp;

import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;

/** Checks a solver's answer against the program itself, in terms that do not depend on units. */
record KktCheck(LinearProgram program, Scaling scaling) {
    /**
     * The largest Karush-Kuhn-Tucker error of a point within the variables' bounds: a row's violation, or the gain left
     * in moving a variable, each as a share of its terms.
     */
    double error(Answer.Vertex vertex, double[] costs) {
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
            if (price != 0 && slack <= Tolerances.BINDING * (magnitude + scaling.rowUnit(i))) {
                for (int term = 0; term < row.size(); term++) {
                    reduced[row.column(term)] -= price * row.coefficient(term);
                    magnitudes[row.column(term)] += Math.abs(price * row.coefficient(term));
                }
            }
        }
        double floor = Tolerances.KKT_COST_FLOOR * scaling.costUnit(costs);
        double dual = 0;
        for (int j = 0; j < x.length; j++) {
            Variable variable = program.variables().get(j);
            double room = reduced[j] > 0 ? variable.upper() - x[j] : x[j] - variable.lower();
            if (room > Tolerances.BINDING * Math.abs(x[j])) {
                double magnitude = Math.abs(costs[j]) + magnitudes[j] + floor / scaling.columnUnit(j);
                dual = Math.max(dual, Math.abs(reduced[j]) / magnitude);
            }
        }
        return Math.max(primal, dual);
    }
}
