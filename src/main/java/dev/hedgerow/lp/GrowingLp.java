package dev.hedgerow.lp;

import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import dev.hedgerow.job.Job;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Maximises fixed costs over a program that gains helpers and cuts, each time from the last basis. Its answers are not
 * checked, so the caller must check the decision and the proof that it makes of them.
 */
public final class GrowingLp implements Extensible, AutoCloseable {
    /** A cut leaves the last basis dual feasible. */
    private static final String WARM = LpSolver.TACTICS.get(0) + " use_dual_simplex:true";

    private final LinearProgram program;
    private final double[] costs;
    private final Scaling scaling;
    private final Job job;
    private final GlopModel model;
    /** Each addition, as it is made to the program's rays. */
    private final List<Consumer<GlopModel>> additions = new ArrayList<>();

    private int columns;
    private int rows;

    public GrowingLp(LinearProgram program, double[] costs, ScalingHints hints, Job job) {
        this.program = program;
        this.costs = costs;
        this.scaling = new Scaling(program, hints);
        this.job = job;
        this.model = new GlopModel(program, scaling, job);
        this.columns = costs.length;
        this.rows = program.constraints().size();
        model.setCosts(costs);
    }

    @Override
    public double unit(int column) {
        return scaling.columnUnit(column);
    }

    @Override
    public int addVariable(double lower, double cost, double unit) {
        model.addVariable(lower, cost, unit);
        additions.add(rays -> rays.addVariable(lower, cost, unit));
        return columns++;
    }

    @Override
    public int addRow(int[] places, double[] coefficients, double lower, double upper, double unit) {
        Constraint row = new Constraint("", places, coefficients, lower, upper);
        model.addRow(row, unit);
        additions.add(rays -> rays.addRow(row.between(LpSolver.atInfinity(lower), LpSolver.atInfinity(upper)), unit));
        return rows++;
    }

    /** Moves the limit of a row that was added. */
    public void setUpper(int row, double upper) {
        model.setUpper(row, upper);
    }

    /** A point or a ray has the helpers' values after the program's own. A ray does not show that there is a point. */
    public Answer maximize() {
        if (LpSolver.hasCrossedLimits(program)) {
            return new Answer.Infeasible();
        }
        int infeasibleVerdicts = 0;
        // The last tactic's presolve calls an unbounded program infeasible.
        for (int attempt = 0; attempt < LpSolver.TACTICS.size(); attempt++) {
            if (attempt > 0) {
                model.forget();
            }
            ResultStatus status = model.solve(
                    attempt == 0 && !additions.isEmpty() ? WARM : LpSolver.TACTICS.get(Math.max(0, attempt - 1)));
            if (status == ResultStatus.OPTIMAL) {
                return model.vertex();
            }
            if (status == ResultStatus.UNBOUNDED) {
                return ray();
            }
            if (status == ResultStatus.INFEASIBLE && ++infeasibleVerdicts == 2) {
                return new Answer.Infeasible();
            }
        }
        throw stuck();
    }

    private Answer ray() {
        try (GlopModel rays = new GlopModel(LpSolver.boxedRecessionCone(program, scaling), scaling, job)) {
            rays.setCosts(costs);
            additions.forEach(addition -> addition.accept(rays));
            for (String tactic : LpSolver.TACTICS) {
                if (rays.solve(tactic) == ResultStatus.OPTIMAL) {
                    return new Answer.Ray(rays.vertex().point());
                }
                rays.forget();
            }
            throw stuck();
        }
    }

    private static ArithmeticException stuck() {
        return new ArithmeticException(
                "The LP solver found no answer. The model's numbers may span too many orders of magnitude.");
    }

    @Override
    public void close() {
        model.close();
    }
}
