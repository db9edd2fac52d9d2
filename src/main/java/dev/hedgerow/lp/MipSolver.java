package dev.hedgerow.lp;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Maximises over a program's feasible points that have whole numbers in the integer variables. The caller must know
 * that the costs are bounded there. Helper variables and rows can be added between solves.
 *
 * <p>SCIP takes 1e-7 for zero, which beside a big M lets a binary of zero allow a positive amount. So a point is
 * checked after rounding, and if it breaks a row, the integer with most weight in that row is branched on here, by
 * bounds, which are exact.
 */
public final class MipSolver {
    /** Beside amounts of 1e10, SCIP's tolerance spans more whole numbers than branching here could ever try. */
    private static final int MOST_SOLVES = 1_000;

    private final LinearProgram program;
    private final MipScaling scaling;
    private final Job job;
    private final List<Scaled<Variable>> helpers = new ArrayList<>();
    private final List<Scaled<Constraint>> helperRows = new ArrayList<>();

    private record Scaled<T>(T part, double unit) {}

    private record Branch(List<Variable> variables, double bound) {}

    public MipSolver(LinearProgram program, ScalingHints hints, Job job) {
        this.program = program;
        this.scaling = new MipScaling(program, hints);
        this.job = job;
    }

    /** The natural size of one of the program's own variables. */
    public double unit(int column) {
        return scaling.columnUnit(column);
    }

    /** Adds a continuous helper with no upper bound, and gives its column. A unit is about the size that it will have. */
    public int addVariable(double lower, double cost, double unit) {
        helpers.add(new Scaled<>(new Variable("", lower, Double.POSITIVE_INFINITY, cost, false), unit));
        return program.variables().size() + helpers.size() - 1;
    }

    /** Adds a row, and gives its place among all rows. */
    public int addRow(int[] columns, double[] coefficients, double lower, double upper, double unit) {
        helperRows.add(new Scaled<>(new Constraint("", columns, coefficients, lower, upper), unit));
        return program.constraints().size() + helperRows.size() - 1;
    }

    /**
     * Solves to a relative gap, at one cost for each of the program's own variables. A job that should stop gets the
     * outcome so far, and no exception.
     */
    public MipOutcome maximize(double[] costs, double gap) {
        Deque<Branch> open = new ArrayDeque<>(List.of(new Branch(program.variables(), Double.POSITIVE_INFINITY)));
        double[] best = null;
        double bestValue = Double.NEGATIVE_INFINITY;
        double bound = Double.NEGATIVE_INFINITY;
        double tolerance = 0;
        for (int solves = 0; !open.isEmpty(); solves++) {
            Branch branch = open.pop();
            List<Variable> variables = branch.variables();
            double inherited = branch.bound();
            MipOutcome outcome = inherited <= bestValue
                    ? MipOutcome.INFEASIBLE
                    : solves < MOST_SOLVES ? solve(variables, costs, gap) : MipOutcome.UNKNOWN;
            double[] found = outcome.point();
            if (found != null) {
                double[] x = tidied(found, variables);
                Constraint broken = brokenRow(x);
                int gate = broken == null ? -1 : gate(broken, variables);
                if (gate >= 0) {
                    branches(variables, gate, x[gate]).forEach(part -> open.push(new Branch(part, outcome.bound())));
                    continue;
                }
                double value = value(costs, found);
                if (broken == null && value > bestValue) {
                    best = x;
                    bestValue = value;
                    tolerance = outcome.tolerance();
                }
            }
            bound = Math.max(bound, Math.min(inherited, outcome.bound()));
        }
        return new MipOutcome(best, bound, tolerance);
    }

    private MipOutcome solve(List<Variable> variables, double[] costs, double gap) {
        if (job.shouldStop()) {
            return MipOutcome.UNKNOWN;
        }
        try (ScipModel model = new ScipModel(scaling.costUnit())) {
            for (int j = 0; j < costs.length; j++) {
                model.add(variables.get(j), unit(j), costs[j]);
            }
            helpers.forEach(helper ->
                    model.add(helper.part(), helper.unit(), helper.part().knownCost()));
            for (int i = 0; i < program.constraints().size() && !job.shouldStop(); i++) {
                model.add(program.constraints().get(i), scaling.rowUnit(i));
            }
            for (int i = 0; i < helperRows.size() && !job.shouldStop(); i++) {
                model.add(helperRows.get(i).part(), helperRows.get(i).unit());
            }
            return job.shouldStop() ? MipOutcome.UNKNOWN : model.solve(gap, job);
        }
    }

    private double value(double[] costs, double[] found) {
        double value = Vectors.dot(costs, found);
        for (int h = 0; h < helpers.size(); h++) {
            value += helpers.get(h).part().knownCost() * found[costs.length + h];
        }
        return value;
    }

    private double[] tidied(double[] found, List<Variable> variables) {
        double[] x = new double[variables.size()];
        for (int j = 0; j < x.length; j++) {
            Variable variable = variables.get(j);
            x[j] = variable.tidy(
                    variable.integer() ? Math.rint(found[j]) : found[j], Tolerances.SOLUTION_ROUNDING * unit(j));
        }
        return x;
    }

    private @Nullable Constraint brokenRow(double[] x) {
        for (int i = 0; i < program.constraints().size(); i++) {
            Constraint row = program.constraints().get(i);
            if (2 * row.breach(x) > Feasibility.allowance(program, row, x, Math.min(1, scaling.rowUnit(i)))) {
                return row;
            }
        }
        return null;
    }

    /** The row's integer with the largest coefficient, of those that are not fixed; -1 if there is none. */
    private static int gate(Constraint row, List<Variable> variables) {
        int gate = -1;
        double largest = 0;
        for (int term = 0; term < row.size(); term++) {
            Variable variable = variables.get(row.column(term));
            double size = Math.abs(row.coefficient(term));
            if (variable.integer() && variable.lower() < variable.upper() && size > largest) {
                gate = row.column(term);
                largest = size;
            }
        }
        return gate;
    }

    /** The variables with this one below, above and at the value, where its bounds allow. */
    private static List<List<Variable>> branches(List<Variable> variables, int column, double value) {
        Variable whole = variables.get(column);
        List<List<Variable>> branches = new ArrayList<>();
        for (Variable part : List.of(
                whole.between(whole.lower(), value - 1),
                whole.between(value + 1, whole.upper()),
                whole.between(value, value))) {
            if (part.lower() <= part.upper()) {
                List<Variable> branch = new ArrayList<>(variables);
                branch.set(column, part);
                branches.add(branch);
            }
        }
        return branches;
    }
}
