package dev.hedgerow.study;

import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Solver;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A model with the costs that made its synthetic data, to judge results by. */
final class Truth {
    private final LinearProgram model;
    private final Map<String, Double> costs;
    private final double optimum;

    /** The costs are those of the estimated variables. */
    Truth(LinearProgram model, Map<String, Double> costs) {
        this.model = model;
        this.costs = Map.copyOf(costs);
        List<Variable> priced = model.variables().stream()
                .map(variable -> variable.costing(costOf(variable)))
                .toList();
        Request known = Request.of(new LinearProgram(model.sense(), priced, model.constraints(), model.offset()), null);
        this.optimum = Objects.requireNonNull(new Solver().solve(known).objective());
    }

    /** The best value for a planner who knew the costs. */
    double optimum() {
        return optimum;
    }

    double valueOf(Map<String, Double> decision) {
        return model.offset()
                + model.variables().stream()
                        .mapToDouble(variable -> costOf(variable) * decision.getOrDefault(variable.name(), 0.0))
                        .sum();
    }

    /** Whether the decision is truly worth at least what was promised. */
    boolean keeps(double promise, Map<String, Double> decision) {
        return model.sense().sign() * (valueOf(decision) - promise) >= 0;
    }

    /** The true costs in the order of a region's variables. */
    double[] costsOf(List<String> variables) {
        return variables.stream()
                .mapToDouble(name -> Objects.requireNonNull(costs.get(name)))
                .toArray();
    }

    private double costOf(Variable variable) {
        return costs.getOrDefault(variable.name(), variable.knownCost());
    }
}
