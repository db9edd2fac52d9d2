package dev.hedgerow.lp;

import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;

/**
 * Weak duality, worked out from the program alone. Any prices y on the constraints bound what a feasible point can gain
 * over x: each price times the slack that x leaves in its row, plus each reduced cost c - A'y times the room that x
 * leaves before that variable's bound. No vertex takes part, so a far one cannot blur the sum.
 */
public final class Duality {
    private Duality() {}

    /**
     * The most that any feasible point is worth beyond x at these costs; infinite if the prices prove nothing.
     *
     * @param typicalCosts the size that each cost has before anything cancels in it
     */
    public static double gap(
            LinearProgram program, double[] costs, double[] typicalCosts, double[] prices, double[] x) {
        Scaling scaling = new Scaling(program, ScalingHints.of(typicalCosts));
        double floor = Tolerances.COST_ROUNDING * scaling.costUnit(typicalCosts);
        double[] reduced = costs.clone();
        double[] terms = typicalCosts.clone();
        double gap = 0;
        for (int i = 0; i < program.constraints().size(); i++) {
            Constraint row = program.constraints().get(i);
            double price = prices[i];
            double slack = (price > 0 ? row.upper() : row.lower()) - row.activity(x);
            boolean reached = Math.abs(slack) <= Tolerances.SOLUTION_ROUNDING * row.magnitude(x);
            if (Double.isFinite(slack) && (reached || Math.abs(price) * scaling.rowUnit(i) > floor)) {
                gap += reached ? 0 : price * slack;
                for (int term = 0; term < row.size(); term++) {
                    reduced[row.column(term)] -= price * row.coefficient(term);
                    terms[row.column(term)] += Math.abs(price * row.coefficient(term));
                }
            }
        }
        for (int j = 0; j < x.length; j++) {
            if (Math.abs(reduced[j]) > Tolerances.OPTIMALITY * terms[j] + floor / scaling.columnUnit(j)) {
                Variable variable = program.variables().get(j);
                gap += reduced[j] * ((reduced[j] > 0 ? variable.upper() : variable.lower()) - x[j]);
            }
        }
        return gap;
    }
}
