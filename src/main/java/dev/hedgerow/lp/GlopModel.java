package dev.hedgerow.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.hedgerow.job.Job;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A program loaded into OR-Tools in its natural units, to be maximised. It holds native memory until closed. */
final class GlopModel implements AutoCloseable {
    /** The costs are all set anew only when their unit has drifted this far. */
    private static final double COST_DRIFT = 16;

    /** GLOP can cycle where limits differ by more digits than a double has. A solve takes a few pivots a row. */
    private static final long LEAST_PIVOTS = 10_000;

    private static final long PIVOTS_PER_LINE = 200;

    private final LinearProgram program;
    private final Scaling scaling;
    private final MPSolver solver;
    private final MPObjective objective;
    private final Sifting sifting;
    private final Job job;
    private final @Nullable MPVariable[] variables;
    private final MPConstraint[] rows;
    private final double[] scaledCosts;
    private final Watchdog.Watch watch;
    private double costUnit = 1;
    private String parameters = "";

    GlopModel(LinearProgram program, Scaling scaling, Job job) {
        NativeLibrary.load();
        this.program = program;
        this.scaling = scaling;
        this.sifting = new Sifting(program, scaling);
        this.job = job;
        this.solver = new MPSolver("", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
        this.objective = solver.objective();
        this.variables = new MPVariable[program.variables().size()];
        this.rows = new MPConstraint[program.constraints().size()];
        this.scaledCosts = new double[variables.length];
        this.watch = Watchdog.watch(job, solver::interruptSolve);
        try {
            load();
        } catch (RuntimeException stopped) {
            close();
            throw stopped;
        }
    }

    private void load() {
        objective.setMaximization();
        for (int i = 0; i < rows.length; i++) {
            Constraint row = program.constraints().get(i);
            rows[i] = solver.makeConstraint(row.lower() / scaling.rowUnit(i), row.upper() / scaling.rowUnit(i));
        }
        hold(j -> !sifting.waits(j));
    }

    private void hold(IntPredicate chosen) {
        for (int j = 0; j < variables.length; j++) {
            if (chosen.test(j)) {
                Variable variable = program.variables().get(j);
                variables[j] = solver.makeNumVar(
                        variable.lower() / scaling.columnUnit(j), variable.upper() / scaling.columnUnit(j), "");
            }
        }
        for (int i = 0; i < rows.length; i++) {
            job.checkpoint();
            Constraint row = program.constraints().get(i);
            for (int term = 0; term < row.size(); term++) {
                int j = row.column(term);
                if (chosen.test(j)) {
                    rows[i].setCoefficient(held(j), row.coefficient(term) * scaling.columnUnit(j) / scaling.rowUnit(i));
                }
            }
        }
    }

    private MPVariable held(int column) {
        return Objects.requireNonNull(variables[column]);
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
                objective.setCoefficient(held(j), scaled);
            }
        }
    }

    /** Makes the next solve start from nothing, and not from the last basis. */
    void forget() {
        solver.reset();
    }

    MPSolver.ResultStatus solve(String wanted) {
        job.checkpoint();
        job.add(Job.Count.LP_SOLVES, 1);
        if (!wanted.equals(parameters)) {
            long pivots = LEAST_PIVOTS + PIVOTS_PER_LINE * (solver.numVariables() + solver.numConstraints());
            if (!solver.setSolverSpecificParametersAsString(wanted + " max_number_of_iterations:" + pivots)) {
                throw new IllegalStateException("OR-Tools refused the parameters " + wanted);
            }
            parameters = wanted;
        }
        MPSolver.ResultStatus status = sift();
        status = status == MPSolver.ResultStatus.INFEASIBLE && sifting.anyWaits() ? siftFromBreach() : status;
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            job.checkpoint();
        }
        return status;
    }

    private MPSolver.ResultStatus sift() {
        while (true) {
            MPSolver.ResultStatus status = solver.solve();
            BitSet joining = status == MPSolver.ResultStatus.OPTIMAL && sifting.anyWaits()
                    ? sifting.takeBest(prices())
                    : new BitSet();
            if (joining.isEmpty()) {
                return status;
            }
            hold(joining::get);
        }
    }

    /** The columns that are held allow no point, so others are found by the prices of the least breach of the rows. */
    private MPSolver.ResultStatus siftFromBreach() {
        objective.clear();
        objective.setMaximization();
        List<MPVariable> breaches = new ArrayList<>();
        for (int side = 0; side < 2 * rows.length; side++) {
            MPVariable breach = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
            rows[side / 2].setCoefficient(breach, side % 2 == 0 ? 1 : -1);
            objective.setCoefficient(breach, -1);
            breaches.add(breach);
        }
        sift();
        breaches.forEach(breach -> {
            breach.setUb(0);
            objective.setCoefficient(breach, 0);
        });
        for (int j = 0; j < variables.length; j++) {
            if (scaledCosts[j] != 0) {
                objective.setCoefficient(held(j), scaledCosts[j]);
            }
        }

        return sift();
    }

    /** The last solve's point and prices, in the program's own units and within the variables' bounds. */
    Answer.Vertex vertex() {
        double[] point = new double[variables.length];
        for (int j = 0; j < variables.length; j++) {
            MPVariable variable = variables[j];
            if (variable != null) {
                double unit = scaling.columnUnit(j);
                point[j] = program.variables().get(j).tidy(variable.solutionValue() * unit, Tolerances.ROUNDING * unit);
            }
        }
        return new Answer.Vertex(point, prices());
    }

    private double[] prices() {
        double[] prices = new double[rows.length];
        Arrays.setAll(prices, i -> rows[i].dualValue() * costUnit / scaling.rowUnit(i));
        return prices;
    }

    @Override
    public void close() {
        watch.close();
        solver.delete();
    }
}
