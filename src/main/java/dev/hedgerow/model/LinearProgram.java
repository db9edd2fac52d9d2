package dev.hedgerow.model;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Optimise offset + &Sigma; cost &middot; variable within the variables' bounds and the constraints.
 *
 * <p>The constructor throws a {@link Rejection} for a program that makes no sense. One whose limits contradict each
 * other does make sense: it is infeasible.
 */
@Api
public record LinearProgram(Sense sense, List<Variable> variables, List<Constraint> constraints, double offset) {
    /** From this size on a bound counts as absent, as in MPS files, and any other number is refused. */
    public static final double INFINITE = 1e30;

    public LinearProgram {
        variables = List.copyOf(variables);
        constraints = List.copyOf(constraints);
        ProgramCheck.require(variables, constraints, offset);
    }

    public static Builder builder(Sense sense) {
        return new Builder(sense);
    }

    static double asBound(double value) {
        return Math.abs(value) >= INFINITE ? Math.copySign(Double.POSITIVE_INFINITY, value) : value;
    }

    public List<String> names() {
        return variables.stream().map(Variable::name).toList();
    }

    /** The stated costs, with zero for the others. */
    public double[] costs() {
        double[] costs = new double[variables.size()];
        Arrays.setAll(costs, j -> variables.get(j).knownCost());
        return costs;
    }

    /** The same constraints over other variables, one for each of these. */
    public LinearProgram over(List<Variable> others) {
        return new LinearProgram(sense, others, constraints, offset);
    }

    public boolean hasIntegers() {
        return variables.stream().anyMatch(Variable::integer);
    }

    /** Builds a program whose constraints name their variables. Add the variables first. */
    public static final class Builder {
        private final Sense sense;
        private final List<Variable> variables = new ArrayList<>();
        private final Map<String, Integer> places = new LinkedHashMap<>();
        private final List<Constraint> constraints = new ArrayList<>();
        private double offset;

        private Builder(Sense sense) {
            this.sense = sense;
        }

        public Builder variable(Variable variable) {
            places.putIfAbsent(variable.name(), variables.size());
            variables.add(variable);
            return this;
        }

        public Builder atMost(String name, Map<String, ? extends Number> terms, double upper) {
            return between(name, terms, Double.NEGATIVE_INFINITY, upper);
        }

        public Builder atLeast(String name, Map<String, ? extends Number> terms, double lower) {
            return between(name, terms, lower, Double.POSITIVE_INFINITY);
        }

        public Builder between(String name, Map<String, ? extends Number> terms, double lower, double upper) {
            // Sorted by column, so that the order of the map cannot change the rounding.
            Map<Integer, Double> sorted = new TreeMap<>();
            terms.forEach((variable, coefficient) -> sorted.put(placeOf(variable), coefficient.doubleValue()));
            int[] columns = sorted.keySet().stream().mapToInt(Integer::intValue).toArray();
            double[] values =
                    sorted.values().stream().mapToDouble(Double::doubleValue).toArray();
            constraints.add(new Constraint(name, columns, values, lower, upper));
            return this;
        }

        public Builder offset(double constant) {
            offset = constant;
            return this;
        }

        public LinearProgram build() {
            return new LinearProgram(sense, variables, constraints, offset);
        }

        private int placeOf(String variable) {
            Integer place = places.get(variable);
            if (place == null) {
                String path = "/model/constraints/" + constraints.size() + "/terms" + Words.step(variable);
                String message = Words.quote(variable) + " is not a variable of the model.";
                throw new Rejection(
                        ErrorCode.INVALID_MODEL, path, message + Words.didYouMean(variable, places.keySet()));
            }
            return place;
        }
    }
}
