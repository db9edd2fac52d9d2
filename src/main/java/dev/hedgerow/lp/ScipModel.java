package dev.hedgerow.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.hedgerow.job.Job;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** One solve by SCIP, in natural units. It holds native memory until closed. */
final class ScipModel implements AutoCloseable {
    /** SCIP's own infinity is 1e20. */
    private static final double ENDLESS = 1e19;
    /** SCIP must leave the process's signals to the JVM. */
    private static final String PARAMETERS = "misc/catchctrlc = FALSE";

    private final MPSolver solver;
    private final List<MPVariable> variables = new ArrayList<>();
    private final List<Double> units = new ArrayList<>();
    private final double costUnit;

    ScipModel(double costUnit) {
        NativeLibrary.load();
        this.costUnit = costUnit;
        this.solver = new MPSolver("", MPSolver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING);
    }

    void add(Variable variable, double unit, double cost) {
        MPVariable added = solver.makeVar(variable.lower() / unit, variable.upper() / unit, variable.integer(), "");
        solver.objective().setCoefficient(added, cost * unit / costUnit);
        variables.add(added);
        units.add(unit);
    }

    void add(Constraint row, double unit) {
        MPConstraint added = solver.makeConstraint(row.lower() / unit, row.upper() / unit);
        for (int term = 0; term < row.size(); term++) {
            int j = row.column(term);
            added.setCoefficient(variables.get(j), row.coefficient(term) * units.get(j) / unit);
        }
    }

    /** Maximises until the relative gap is reached or the job should stop. */
    MipOutcome solve(double gap, Job job) {
        solver.objective().setMaximization();
        if (!solver.setSolverSpecificParametersAsString(PARAMETERS)) {
            throw new IllegalStateException("OR-Tools refused the parameters " + PARAMETERS);
        }
        job.add(Job.Count.LP_SOLVES, 1);
        MPSolverParameters parameters = new MPSolverParameters();
        Watchdog.Watch watch = Watchdog.watch(job, solver::interruptSolve);
        try {
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, Tolerances.SCIP_FEASIBILITY);
            return switch (solver.solve(parameters)) {
                case OPTIMAL, FEASIBLE -> incumbent();
                case INFEASIBLE -> job.shouldStop() ? MipOutcome.UNKNOWN : MipOutcome.INFEASIBLE;
                default -> MipOutcome.UNKNOWN;
            };
        } finally {
            watch.close();
            parameters.delete();
        }
    }

    private MipOutcome incumbent() {
        double[] point = new double[variables.size()];
        double magnitude = 0;
        for (int j = 0; j < point.length; j++) {
            double value = variables.get(j).solutionValue();
            point[j] = value * units.get(j);
            magnitude += Math.abs(value * solver.objective().getCoefficient(variables.get(j)));
        }
        double scaled = solver.objective().bestBound();
        double bound = Math.abs(scaled) < ENDLESS ? scaled * costUnit : Double.POSITIVE_INFINITY;
        return new MipOutcome(point, bound, Tolerances.SCIP_FEASIBILITY * (magnitude + 0.1) * costUnit);
    }

    @Override
    public void close() {
        solver.delete();
    }
}
