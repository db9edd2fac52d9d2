package dev.hedgerow.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.hedgerow.job.Job;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;

/** A program loaded into OR-Tools in its natural units, to be maximised. It holds native memory until closed. */
final class Engine implements AutoCloseable {
    /** The costs are all set anew only when their unit has drifted this far. */
    private static final double COST_DRIFT = 16;

    /** A value within this many natural units of zero, or of a bound, is there. */
    private static final double ROUNDING = 1e-14;
    /** GLOP can cycle where limits differ by more digits than a double has. A solve takes a few pivots a row. */
    private static final long LEAST_PIVOTS = 10_000;

    private static final long PIVOTS_PER_LINE = 200;

    private final LinearProgram program;
    private final Scaling scaling;
    private final MPSolver solver;
    private final MPObjective objective;
    private final MPVariable[] variables;
    private final MPConstraint[] rows;
    private final double[] scaledCosts;
    private final Watchdog.Watch watch;
    private double costUnit = 1;
    private String parameters = "";

    Engine(LinearProgram program, Scaling scaling, Job job) {
        NativeLibrary.load();
        this.program = program;
        this.scaling = scaling;
        this.solver = new MPSolver("", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
        this.objective = solver.objective();
        this.variables = new MPVariable[program.variables().size()];
        this.rows = new MPConstraint[program.constraints().size()];
        this.scaledCosts = new double[variables.length];
        this.watch = Watchdog.watch(job, solver::interruptSolve);
        try {
            load(job);
        } catch (RuntimeException stopped) {
            close();
            throw stopped;
        }
    }

    private void load(Job job) {
        objective.setMaximization();
        for (int j = 0; j < variables.length; j++) {
            Variable variable = program.variables().get(j);
            double unit = scaling.columnUnit(j);
            variables[j] = solver.makeNumVar(variable.lower() / unit, variable.upper() / unit, "");
        }
        for (int i = 0; i < rows.length; i++) {
            job.checkpoint();
            Constraint row = program.constraints().get(i);
            double unit = scaling.rowUnit(i);
            rows[i] = solver.makeConstraint(row.lower() / unit, row.upper() / unit);
            for (int term = 0; term < row.size(); term++) {
                int j = row.column(term);
                rows[i].setCoefficient(variables[j], row.coefficient(term) * scaling.columnUnit(j) / unit);
            }
        }
    }

    void setCosts(double[] costs) {
        double unit = scaling.costUnit(costs);
        if (unit > COST_DRIFT * costUnit || unit < costUnit / COST_DRIFT) {
            costUnit = unit;
        }
        for (int j = 0; j < variables.length; j++) {
            double scaled = costs[j] * scaling.columnUnit(j) / costUnit;
            if (scaled != scaledCosts[j]) {
                scaledCosts[j] = scaled;
                objective.setCoefficient(variables[j], scaled);
            }
        }
    }

    /** Makes the next solve start from nothing, and not from the last basis. */
    void forget() {
        solver.reset();
    }

    MPSolver.ResultStatus solve(String wanted) {
        if (!wanted.equals(parameters)) {
            long pivots = LEAST_PIVOTS + PIVOTS_PER_LINE * (variables.length + rows.length);
            if (!solver.setSolverSpecificParametersAsString(wanted + " max_number_of_iterations:" + pivots)) {
                throw new IllegalStateException("OR-Tools refused the parameters " + wanted);
            }
            parameters = wanted;
        }
        return solver.solve();
    }

    /** The last solve's point and prices, in the program's own units and within the variables' bounds. */
    Answer.Vertex vertex() {
        double[] point = new double[variables.length];
        for (int j = 0; j < point.length; j++) {
            point[j] = program.variables()
                    .get(j)
                    .tidy(variables[j].solutionValue() * scaling.columnUnit(j), ROUNDING * scaling.columnUnit(j));
        }
        double[] prices = new double[rows.length];
        for (int i = 0; i < prices.length; i++) {
            prices[i] = rows[i].dualValue() * costUnit / scaling.rowUnit(i);
        }
        return new Answer.Vertex(point, prices);
    }

    @Override
    public void close() {
        watch.close();
        solver.delete();
    }
}
