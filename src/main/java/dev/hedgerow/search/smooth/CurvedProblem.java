package dev.hedgerow.search.smooth;

import dev.hedgerow.evidence.EstimatedRow;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Decision;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.ValuedPlan;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem in which the objective or some constraints bend. The search maximises a plan's worth: its value with the sign of the sense.
 *
 * @param base all that is linear, in amounts measured from the origin. The amounts of the curves have finite bounds there.
 * @param objective the part of the objective that bends, if any
 * @param hedge 1 to take each row at its worst, -1 to take the objective at its best, and 0 to trust the estimates
 * @param places the amounts that some curve depends on
 */
public record CurvedProblem(
        Problem base, double[] origin, @Nullable Priced objective, List<Limit> limits, int hedge, int[] places) {
    /** A row of which each unit adds the price to the objective. */
    public record Priced(EstimatedRow row, double price) {}

    /**
     * One side of a constraint: its known terms and its curve together must stay within the limit.
     *
     * @param side 1 for an upper limit, and -1 for a lower one
     * @param unit the usual size of the row's changes, which makes breaches comparable
     */
    public record Limit(Constraint known, EstimatedRow row, int side, double limit, double unit) {}

    /**
     * A point of the base, with all that it is worth.
     *
     * @param spread what the hedge takes off
     * @param excesses for each limit, how far the point is past it, in its units; negative inside
     */
    record Plan(double[] x, double worth, double spread, double[] excesses) {
        double breach() {
            return Arrays.stream(excesses).map(excess -> Math.max(0, excess)).sum();
        }

        /** Less breach is better, and among plans with none, more worth. */
        boolean beats(@Nullable Plan other) {
            if (other == null) {
                return true;
            }
            boolean breached = breach() > 0 || other.breach() > 0;
            return breached ? breach() < other.breach() : worth > other.worth;
        }
    }

    /** The same problem with every row at its estimate. */
    CurvedProblem trusting() {
        Problem certain =
                new Problem(base.program(), base.columns(), base.region().withRadius(0));
        return new CurvedProblem(certain, origin, objective, limits, 0, places);
    }

    Plan plan(double[] x) {
        double[] amounts = amounts(x);
        ValuedPlan linear = base.price(x);
        EstimatedRow.Value bent = objective == null
                ? new EstimatedRow.Value(0, 0, 0)
                : objective.row().at(amounts);
        double[] excesses = limits.stream()
                .mapToDouble(limit -> limit.side()
                        * (limit.known().activity(amounts)
                                + limit.row().at(amounts).extreme(side(limit))
                                - limit.limit())
                        / limit.unit())
                .toArray();
        return new Plan(
                x,
                linearWorth(x) + weight() * bent.extreme(objectiveSide()),
                linear.spread() + Math.abs(weight()) * bent.spread(),
                excesses);
    }

    double linearWorth(double[] x) {
        return base.price(x).worth(hedge < 0 ? Outlook.OPTIMISTIC : Outlook.PESSIMISTIC);
    }

    /** A plan as the planner reads it. */
    public Decision decision(double[] x) {
        Decision linear = base.decision(base.price(x), hedge < 0 ? Outlook.OPTIMISTIC : Outlook.PESSIMISTIC);
        if (objective == null) {
            return linear;
        }
        EstimatedRow.Value bent = objective.row().at(amounts(x));
        return new Decision(
                x,
                linear.objective() + objective.price() * bent.extreme(objectiveSide()),
                linear.expected() + objective.price() * bent.expected(),
                linear.costs());
    }

    double[] amounts(double[] x) {
        double[] amounts = origin.clone();
        Vectors.add(amounts, 1, x, 0, origin.length);
        return amounts;
    }

    /** What a unit of the objective's curve adds to the worth. */
    double weight() {
        return objective == null ? 0 : base.program().sense().sign() * objective.price();
    }

    int objectiveSide() {
        return -hedge * (int) Math.signum(weight());
    }

    int side(Limit limit) {
        return hedge == 0 ? 0 : limit.side();
    }

    Variable variable(int column) {
        return base.program().variables().get(column);
    }

    /** The room that its bounds give one of the curves' amounts. */
    double width(int place) {
        return variable(places[place]).upper() - variable(places[place]).lower();
    }
}
