package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Status;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/** Judges a result by Commons Math's simplex and algebra, which the solver does not use. */
record Referee(LinearProgram model, Result result) {

    /** The LP's optimal point at these estimated costs. */
    double[] optimum(Map<String, Double> estimated) {
        int size = model.variables().size();
        List<LinearConstraint> limits = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            double[] unit = new double[size];
            unit[j] = 1;
            addLimits(
                    limits,
                    unit,
                    model.variables().get(j).lower(),
                    model.variables().get(j).upper());
        }
        for (Constraint row : model.constraints()) {
            double[] dense = new double[size];
            IntStream.range(0, row.size()).forEach(term -> dense[row.column(term)] = row.coefficient(term));
            addLimits(limits, dense, row.lower(), row.upper());
        }
        return new SimplexSolver(1e-9, 10, 1e-12)
                .optimize(
                        new LinearObjectiveFunction(costs(estimated), 0),
                        new LinearConstraintSet(limits),
                        model.sense() == Sense.MAXIMIZE ? GoalType.MAXIMIZE : GoalType.MINIMIZE,
                        PivotSelectionRule.BLAND)
                .getPoint();
    }

    double value(Map<String, Double> estimated, double[] x) {
        return model.offset() + new ArrayRealVector(costs(estimated)).dotProduct(new ArrayRealVector(x));
    }

    /** The value of x under the worst costs of the reported region. */
    double guaranteed(double[] x) {
        return value(center(), x) - model.sense().sign() * spread(x);
    }

    double spread(double[] x) {
        Result.RegionSummary region = result.region();
        RealVector used = vector(region.variables().stream()
                .map(name -> x[model.names().indexOf(name)])
                .toList());
        if (region.shape().equals("box")) {
            return used.map(Math::abs).dotProduct(vector(region.upper()).subtract(vector(region.center())));
        }
        return region.radius() * Math.sqrt(used.dotProduct(covariance().operate(used)));
    }

    /** The region's coefficients that give x its highest value, or with a sign of -1 its lowest. */
    Map<String, Double> extreme(double[] x, int sign) {
        Result.RegionSummary region = result.region();
        RealVector used = vector(region.variables().stream()
                .map(name -> x[model.names().indexOf(name)])
                .toList());
        RealVector step = region.shape().equals("box")
                ? used.map(Math::signum).ebeMultiply(vector(region.upper()).subtract(vector(region.center())))
                : covariance()
                        .operate(used)
                        .mapMultiply(spread(x) == 0 ? 0 : region.radius() * region.radius() / spread(x));
        Map<String, Double> extreme = center();
        IntStream.range(0, step.getDimension())
                .forEach(k -> extreme.merge(region.variables().get(k), sign * step.getEntry(k), Double::sum));
        return extreme;
    }

    /** How far out in the reported region these costs are: 1 at its edge. */
    double reach(Map<String, Double> estimated) {
        Result.RegionSummary region = result.region();
        RealVector step =
                vector(region.variables().stream().map(estimated::get).toList()).subtract(vector(region.center()));
        if (region.shape().equals("box")) {
            return step.ebeDivide(vector(region.upper()).subtract(vector(region.center())))
                    .getLInfNorm();
        }
        return Math.sqrt(step.dotProduct(
                        new QRDecomposition(covariance()).getSolver().solve(step)))
                / region.radius();
    }

    Map<String, Double> center() {
        Map<String, Double> center = new HashMap<>();
        result.region()
                .variables()
                .forEach(name -> center.put(name, result.region().center().get(center.size())));
        return center;
    }

    double[] solution() {
        return model.names().stream().mapToDouble(result.solution()::get).toArray();
    }

    /** The solution is feasible and worth the objective, and at costs in the region nothing is worth more. */
    void assertProved() {
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        double tolerance = 2e-6 * (1 + Math.abs(result.objective()));
        for (Constraint row : model.constraints()) {
            assertThat(row.activity(solution())).isBetween(row.lower() - 1e-7, row.upper() + 1e-7);
        }
        assertThat(guaranteed(solution())).isCloseTo(result.objective(), within(tolerance));
        assertThat(value(result.coefficients(), solution())).isCloseTo(result.objective(), within(tolerance));
        Map<String, Double> proof = result.boundCoefficients();
        assertThat(reach(proof)).isLessThan(1 + 1e-7);
        assertThat(value(proof, optimum(proof))).isCloseTo(result.objective(), within(tolerance));
    }

    private double[] costs(Map<String, Double> estimated) {
        return model.variables().stream()
                .mapToDouble(variable -> estimated.getOrDefault(variable.name(), variable.knownCost()))
                .toArray();
    }

    private RealMatrix covariance() {
        return MatrixUtils.createRealMatrix(result.region().covariance().stream()
                .map(row -> vector(row).toArray())
                .toArray(double[][]::new));
    }

    private static RealVector vector(List<Double> numbers) {
        return new ArrayRealVector(numbers.toArray(Double[]::new));
    }

    private static void addLimits(List<LinearConstraint> limits, double[] terms, double lower, double upper) {
        if (Double.isFinite(lower)) {
            limits.add(new LinearConstraint(terms, Relationship.GEQ, lower));
        }
        if (Double.isFinite(upper)) {
            limits.add(new LinearConstraint(terms, Relationship.LEQ, upper));
        }
    }
}
