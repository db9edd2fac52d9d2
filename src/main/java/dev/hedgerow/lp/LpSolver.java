package dev.hedgerow.lp;

import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Maximises changing costs over one program's feasible points, each time from the last basis. The program's own costs,
 * sense and integer marks play no part.
 *
 * <p>An answer that fails the {@link KktCheck} is solved again from nothing, in other ways.
 */
public final class LpSolver implements LinearOptimizer, AutoCloseable {
    private static final String CHECKED_HERE = "change_status_to_imprecise:false ";

    /** The program is scaled already, and GLOP would scale it again at every solve. Presolve comes last, since it loses the basis and calls an unbounded program infeasible. */
    private static final List<String> TACTICS = List.of(
            CHECKED_HERE + Tolerances.GLOP + "use_preprocessing:false use_scaling:false",
            CHECKED_HERE + Tolerances.GLOP + "use_preprocessing:false",
            CHECKED_HERE + "use_preprocessing:false",
            CHECKED_HERE + Tolerances.GLOP + "use_preprocessing:true use_dual_simplex:true");

    private final LinearProgram program;
    private final Job job;
    private final Scaling scaling;
    private @Nullable GlopModel model;
    private @Nullable LpSolver recessionCone;
    private boolean feasible;

    public LpSolver(LinearProgram program, ScalingHints hints, Job job) {
        this(program, new Scaling(program, hints), job);
    }

    private LpSolver(LinearProgram program, Scaling scaling, Job job) {
        this.program = program;
        this.job = job;
        this.scaling = scaling;
    }

    /** Loads the native library now, so that the first job's clock does not pay for it. */
    public static void prepare() {
        NativeLibrary.load();
    }

    @Override
    public Answer maximize(double[] costs) {
        if (model == null) {
            if (hasCrossedLimits(program)) {
                return new Answer.Infeasible();
            }
            model = new GlopModel(program, scaling, job);
        }
        model.setCosts(costs);
        return solve(model, costs);
    }

    private Answer solve(GlopModel loaded, double[] costs) {
        Answer.Vertex best = null;
        double leastError = Double.POSITIVE_INFINITY;
        int infeasibleVerdicts = 0;
        for (int tactic = 0; tactic < TACTICS.size() && leastError > Tolerances.OPTIMALITY; tactic++) {
            if (tactic > 0) {
                loaded.forget();
            }
            ResultStatus status = loaded.solve(TACTICS.get(tactic));
            if (status == ResultStatus.OPTIMAL) {
                Answer.Vertex vertex = loaded.vertex();
                double error = new KktCheck(program, scaling).error(vertex, costs);
                if (error < leastError) {
                    leastError = error;
                    best = vertex;
                }
            } else if (status == ResultStatus.UNBOUNDED) {
                Answer.Ray ray = risingRay(costs);
                if (ray != null) {
                    return ray;
                }
            } else if (status == ResultStatus.INFEASIBLE && !feasible && ++infeasibleVerdicts == 2) {
                return new Answer.Infeasible();
            }
        }
        if (best == null || leastError > Tolerances.ACCEPTABLE_ERROR) {
            throw new ArithmeticException("The LP solver found no answer that passes the check against the model."
                    + " Its numbers may span too many orders of magnitude.");
        }
        feasible = true;
        return best;
    }

    /** OR-Tools shows no ray, so the best one in a box is found by an LP of its own. */
    @Override
    public Answer.@Nullable Ray risingRay(double[] costs) {
        if (recessionCone == null) {
            recessionCone = new LpSolver(boxedRecessionCone(program, scaling), scaling, job);
        }
        if (!(recessionCone.maximize(costs) instanceof Answer.Vertex best)) {
            return null;
        }
        double[] direction = best.point();
        double gain = Vectors.dot(costs, direction);
        return gain > Tolerances.RAY_GAIN * Vectors.dotOfSizes(costs, direction) ? new Answer.Ray(direction) : null;
    }

    private static LinearProgram boxedRecessionCone(LinearProgram program, Scaling scaling) {
        List<Variable> directions = new ArrayList<>();
        for (Variable variable : program.variables()) {
            double unit = Math.min(scaling.columnUnit(directions.size()), LinearProgram.INFINITE / 2);
            directions.add(variable.between(
                    Math.max(-unit, atInfinity(variable.lower())), Math.min(unit, atInfinity(variable.upper()))));
        }
        List<Constraint> rows = program.constraints().stream()
                .map(row -> row.between(atInfinity(row.lower()), atInfinity(row.upper())))
                .toList();
        return new LinearProgram(Sense.MAXIMIZE, directions, rows, 0);
    }

    /** The limit in the recession cone, where every finite one is zero. */
    private static double atInfinity(double limit) {
        return Double.isFinite(limit) ? 0 : limit;
    }

    /** Whether some lower limit is above its own upper one. */
    public static boolean hasCrossedLimits(LinearProgram program) {
        return program.variables().stream().anyMatch(variable -> variable.lower() > variable.upper())
                || program.constraints().stream().anyMatch(row -> row.lower() > row.upper());
    }

    @Override
    public void close() {
        if (model != null) {
            model.close();
        }
        if (recessionCone != null) {
            recessionCone.close();
        }
    }
}
