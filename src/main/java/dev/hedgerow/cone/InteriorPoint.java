package dev.hedgerow.cone;

import java.util.Arrays;

/**
 * A primal-dual interior-point method with Mehrotra's predictor and corrector, after the ECOS paper (Domahidi, Chu and
 * Boyd, 2013) and the Clarabel paper (Goulart and Chen, 2024).
 *
 * <p>It solves the homogeneous embedding: A'z + c&tau; = 0, Ax + s = b&tau; and c'x + b'z + &kappa; = 0. Where &tau;
 * stays above zero, x/&tau; is optimal. Where &kappa; does, z proves the program infeasible or x is an improving ray.
 *
 * <p>The caller takes the steps, and so decides how accurate is enough:
 *
 * <pre>{@code
 * InteriorPoint solver = new InteriorPoint(program, () -> {});
 * while (solver.verdict(1e-8) == Verdict.UNDECIDED && solver.step()) {}
 * }</pre>
 */
public final class InteriorPoint {
    private static final int MOST_STEPS = 200;

    /** The share of the way to the boundary that a step goes. */
    private static final double REACH = 0.99;

    private static final double SHORTEST_STEP = 1e-5;

    /** The solver gives up after so many steps in a row in which it comes no nearer to any verdict by half. */
    private static final int PATIENCE = 25;

    /** Nothing more can be gained below this error. */
    private static final double FLOOR = 1e-14;

    /** A Newton system is solved to this share of the mean gap. */
    private static final double NEWTON_ERROR = 1e-5;

    private static final double LEAST_EASING = 1e-4;

    private final Equilibration units;
    private final ConeProgram program;
    private final Cones cones;
    private final KktSystem system;
    private final Runnable checkpoint;
    private final double[] x;
    private final double[] s;
    private final double[] z;
    private double tau = 1;
    private double kappa = 1;

    private final double[] dualResidual;
    private final double[] primalResidual;
    private double cost;
    private double dualCost;
    private double gap;
    private double error;
    private double infeasibility;
    private double unboundedness;

    private final KktSystem.Solution perTau;
    private final KktSystem.Solution step;
    private final double[] ds;
    private final double[] p;
    private final double[] q;
    private final double[] target;
    private double tauShare;
    private double dKappa;
    private int steps;
    private int lastProgress;
    private final double[] marks = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};

    /** What the present point shows. */
    public enum Verdict {
        OPTIMAL,
        INFEASIBLE,

        /** There is an improving ray. The program is unbounded if it has any point. */
        UNBOUNDED,
        UNDECIDED
    }

    /** @param checkpoint is called often, and may throw to stop the work */
    public InteriorPoint(ConeProgram original, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        units = new Equilibration(original);
        program = units.scaled;
        cones = new Cones(program);
        system = new KktSystem(program, cones, checkpoint);

        int width = program.costs.length;
        int height = program.limits.length;
        perTau = new KktSystem.Solution(width, height);
        step = new KktSystem.Solution(width, height);
        x = new double[width];
        p = new double[width];
        dualResidual = new double[width];
        s = new double[height];
        z = new double[height];
        ds = new double[height];
        q = new double[height];
        target = new double[height];
        primalResidual = new double[height];
        start();
    }

    /** From the shortest slack that meets the rows and the shortest dual that meets the costs, each moved into the cones. */
    private void start() {
        system.factor(1, 1);
        system.solve(p, program.limits, NEWTON_ERROR, step);
        Dense.add(x, 1, step.x);
        Dense.add(s, -1, step.z, program.equalities, s.length);
        Dense.add(p, -1, program.costs);
        system.solve(p, q, NEWTON_ERROR, step);
        Dense.add(z, 1, step.z);
        cones.moveInside(s);
        cones.moveInside(z);
        measure();
    }

    /** The largest of the relative residuals and the relative duality gap, in the solver's own units. */
    public double error() {
        return error;
    }

    public Verdict verdict(double tolerance) {
        if (error <= tolerance) {
            return Verdict.OPTIMAL;
        }
        if (infeasibility <= tolerance) {
            return Verdict.INFEASIBLE;
        }
        return unboundedness <= tolerance ? Verdict.UNBOUNDED : Verdict.UNDECIDED;
    }

    /** The variables; for an unbounded program, a ray. */
    public double[] primal() {
        return units.primal(x, tau);
    }

    /**
     * The variables, with those whose bounds bind moved onto them, and the others moved so that the other binding limits keep
     * their slack. It costs one more solve with the last step's factor.
     */
    public double[] primalOnBounds() {
        Arrays.fill(p, 0);
        for (int row = 0; row < q.length; row++) {
            q[row] = (program.isBound(row) && z[row] > s[row] ? s[row] : 0) - primalResidual[row];
        }
        system.solve(p, q, Math.max(NEWTON_ERROR * gap, FLOOR * tau), step);
        Dense.add(step.x, 1, x);
        return units.primal(step.x, tau);
    }

    /** A multiplier for each row; for an infeasible program, a z in the cones with A'z = 0 and b'z &lt; 0. */
    public double[] dual() {
        return units.dual(z, tau);
    }

    /**
     * For an inequality, its multiplier over its slack. For the head of a cone, that over the slack's distance from the
     * boundary. Near the optimum it is far above one where the limit binds, and far below where it does not.
     */
    public double tightness(int row) {
        return z[row]
                / (row < program.linearRows()
                        ? s[row]
                        : s[row] - cones.tail(s, Arrays.binarySearch(program.coneStarts, row)));
    }

    /** Takes one step. False if there is none to take, and the point is as it was. */
    public boolean step() {
        checkpoint.run();
        if (steps == MOST_STEPS
                || steps - lastProgress > PATIENCE
                || verdict(FLOOR) != Verdict.UNDECIDED
                || !cones.scaleAt(s, z)) {
            return false;
        }
        factor();
        // The step for a change of tau is taken as the point itself plus a correction. That keeps the right-hand side
        // small.
        for (int row = 0; row < s.length; row++) {
            target[row] = 2 * s[row];
        }
        solve(1, target, perTau);

        double predicted = Math.min(1, direction(1, s, kappa));
        double centring = Math.pow(1 - predicted, 3);
        cones.correct(s, z, ds, step.z, centring * gap, target);
        double length =
                Math.min(1, REACH * direction(1 - centring, target, kappa + tauShare * dKappa - centring * gap / tau));
        if (!(length >= SHORTEST_STEP) || !Double.isFinite(Dense.largest(step.x) + Dense.largest(step.z))) {
            return false;
        }
        Dense.add(x, length, step.x);
        Dense.add(s, length, ds);
        Dense.add(z, length, step.z);
        tau += length * tauShare * tau;
        kappa += length * dKappa;
        steps++;
        measure();
        return true;
    }

    /**
     * Where there is no optimum, the primal or the dual point vanishes, and the regularisation must follow the two sizes.
     * It also holds back the growing point, so it is eased as that nears a certificate.
     */
    private void factor() {
        double balance = Math.max(tau, Math.min(Dense.largest(x), Dense.largest(s))) / Math.max(tau, Dense.largest(z));
        system.factor(
                Math.min(1 / balance, unboundedness < 1 ? Math.max(LEAST_EASING, unboundedness) : Double.MAX_VALUE),
                Math.min(balance, infeasibility < 1 ? Math.max(LEAST_EASING, infeasibility) : Double.MAX_VALUE));
    }

    private void solve(double share, double[] slackTarget, KktSystem.Solution solution) {
        for (int column = 0; column < p.length; column++) {
            p[column] = -share * dualResidual[column];
        }
        for (int row = 0; row < q.length; row++) {
            q[row] = slackTarget[row] - share * primalResidual[row];
        }
        system.solve(p, q, Math.max(NEWTON_ERROR * gap, FLOOR * tau), solution);
    }

    /**
     * Works out the Newton step that removes this share of the residuals, with ds + H dz = -slackTarget and likewise for
     * &kappa;. Gives its greatest length within the cones.
     */
    private double direction(double share, double[] slackTarget, double kappaTarget) {
        solve(share, slackTarget, step);
        tauShare = (share * (kappa + cost + dualCost) - kappaTarget + costOf(step))
                / (kappa - cost - dualCost - costOf(perTau));
        dKappa = -kappaTarget - kappa * tauShare;
        for (int column = 0; column < x.length; column++) {
            step.x[column] += tauShare * (x[column] + perTau.x[column]);
        }
        for (int row = 0; row < z.length; row++) {
            step.z[row] += tauShare * (z[row] + perTau.z[row]);
        }
        for (int row = program.equalities; row < program.linearRows(); row++) {
            ds[row] = -slackTarget[row] - cones.diagonal(row) * step.z[row];
        }
        // A cone's H is ill-conditioned, so its slack follows from the rows.
        for (int row = program.linearRows(); row < s.length; row++) {
            ds[row] = tauShare * (s[row] - primalResidual[row] - perTau.product[row])
                    - share * primalResidual[row]
                    - step.product[row];
        }
        double inverse = Math.max(cones.inverseStep(s, ds), cones.inverseStep(z, step.z));
        return 1 / Math.max(inverse, Math.max(-tauShare, -dKappa / kappa));
    }

    private double costOf(KktSystem.Solution solution) {
        return Dense.dot(program.costs, solution.x) + Dense.dot(program.limits, solution.z);
    }

    private void measure() {
        cost = Dense.dot(program.costs, x);
        dualCost = Dense.dot(program.limits, z);
        double slackness = Dense.dot(s, z);
        gap = (slackness + kappa * tau) / (cones.degree() + 1);

        Arrays.fill(dualResidual, 0);
        program.matrix.addTransposed(1, z, dualResidual);
        infeasibility =
                dualCost < 0 && tau < kappa ? Dense.largest(dualResidual) / -dualCost : Double.POSITIVE_INFINITY;
        Dense.add(dualResidual, tau, program.costs);

        program.matrix.times(x, primalResidual);
        Dense.add(primalResidual, 1, s);
        unboundedness = cost < 0 && tau < kappa ? Dense.largest(primalResidual) / -cost : Double.POSITIVE_INFINITY;
        Dense.add(primalResidual, -tau, program.limits);

        double residuals = Math.max(
                Dense.largest(primalResidual) / Math.max(tau, Dense.largest(x)),
                Dense.largest(dualResidual) / Math.max(tau, Dense.largest(z)));
        double apart = Math.max(slackness / tau, Math.abs(cost + dualCost));
        error = Math.max(residuals, apart / Math.max(tau, Math.min(Math.abs(cost), Math.abs(dualCost))));
        double[] distances = {error, infeasibility, unboundedness, Math.max(FLOOR, gap / tau)};
        for (int k = 0; k < marks.length; k++) {
            if (distances[k] < marks[k] / 2) {
                marks[k] = distances[k];
                lastProgress = steps;
            }
        }
    }
}
