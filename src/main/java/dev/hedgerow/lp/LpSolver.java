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
 * <p>No answer is taken on trust: one that fails the {@link Audit} is solved again from nothing, in other ways.
 */
public final class LpSolver implements Oracle, AutoCloseable {
    /** An answer with errors below this is taken at once. */
    private static final double ACCURATE = 1e-7;
    /** The best of several inaccurate answers is still taken with errors below this. */
    private static final double TOLERABLE = 1e-6;
    /** A ray must gain this share of its terms to count as rising. */
    private static final double RISING = 1e-12;

    private static final String AUDITED_HERE = "change_status_to_imprecise:false ";
    private static final String TIGHT = "primal_feasibility_tolerance:1e-9 dual_feasibility_tolerance:1e-10 ";
    /** The program is scaled already, and GLOP would scale it again at every solve. Presolve comes last, since it loses the basis and calls an unbounded program infeasible. */
    static final List<String> TACTICS = List.of(
            AUDITED_HERE + TIGHT + "use_preprocessing:false use_scaling:false",
            AUDITED_HERE + TIGHT + "use_preprocessing:false",
            AUDITED_HERE + "use_preprocessing:false",
            AUDITED_HERE + TIGHT + "use_preprocessing:true use_dual_simplex:true");

    private final LinearProgram program;
    private final Job job;
    private final Scaling scaling;
    private final Audit audit;
    private @Nullable Engine engine;
    private @Nullable LpSolver recessionCone;
    private boolean feasible;

    public LpSolver(LinearProgram program, ScalingHints hints, Job job) {
        this(program, new Scaling(program, hints), job);
    }

    private LpSolver(LinearProgram program, Scaling scaling, Job job) {
        this.program = program;
        this.job = job;
        this.scaling = scaling;
        this.audit = new Audit(program, scaling);
    }

    /** Loads the native library now, so that the first job's clock does not pay for it. */
    public static void prepare() {
        NativeLibrary.load();
    }

    @Override
    public Answer maximize(double[] costs) {
        if (engine == null) {
            if (hasCrossedLimits(program)) {
                return new Answer.Infeasible();
            }
            engine = new Engine(program, scaling, job);
        }
        engine.setCosts(costs);
        return solve(engine, costs);
    }

    private Answer solve(Engine loaded, double[] costs) {
        Answer.Vertex best = null;
        double leastError = Double.POSITIVE_INFINITY;
        int infeasibleVerdicts = 0;
        for (int tactic = 0; tactic < TACTICS.size() && leastError > ACCURATE; tactic++) {
            if (tactic > 0) {
                loaded.forget();
            }
            ResultStatus status = loaded.solve(TACTICS.get(tactic));
            if (status == ResultStatus.OPTIMAL) {
                Answer.Vertex vertex = loaded.vertex();
                Audit.Errors errors = audit.of(vertex, costs);

                if (errors.worst() < leastError) {
                    leastError = errors.worst();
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
        if (best == null || leastError > TOLERABLE) {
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
        return gain > RISING * Vectors.dotOfSizes(costs, direction) ? new Answer.Ray(direction) : null;
    }

    static LinearProgram boxedRecessionCone(LinearProgram program, Scaling scaling) {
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

    /** Seen from far away, every finite limit is zero. */
    static double atInfinity(double limit) {
        return Double.isFinite(limit) ? 0 : limit;
    }

    /** Whether some lower limit is above its own upper one. */
    public static boolean hasCrossedLimits(LinearProgram program) {
        return program.variables().stream().anyMatch(variable -> variable.lower() > variable.upper())
                || program.constraints().stream().anyMatch(row -> row.lower() > row.upper());
    }

    @Override
    public void close() {
        if (engine != null) {
            engine.close();
        }
        if (recessionCone != null) {
            recessionCone.close();
        }
    }
}
