package dev.hedgerow.search.integer;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.BoxedLp;
import dev.hedgerow.lp.BoxedLp.Bounds;
import dev.hedgerow.search.continuous.RestrictedMaster;
import dev.hedgerow.search.continuous.VertexOrRay;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.ValuedPlan;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * A short depth-first search of a {@link ParallelBranchAndBound}'s tree. Each node is the continuous minimax within
 * narrower bounds. It starts from its parent's costs and vertices, and stops once it is pruned or cannot be.
 */
final class SubtreeSearch {
    private static final int NODES = 48;
    private static final int ROUNDS_PER_COST = 20;

    /** A node that cannot be pruned is split once its own gap is this share of its distance from the cutoff. */
    private static final double SETTLED = 0.5;

    /** @param z the costs that proved the bound */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Node(Bounds bounds, double[] z, double bound, List<VertexOrRay> members) {}

    private final Problem problem;
    private final BoxedLp lp;
    private final int[] integers;
    private final double gap;
    private final Job job;
    private final Deque<Node> open = new ArrayDeque<>();
    private ValuedPlan best;
    private double closed = Double.NEGATIVE_INFINITY;
    private int nodes;
    private int solves;

    /** Looks for decisions that beat the best by more than the gap. */
    SubtreeSearch(Problem problem, BoxedLp lp, ValuedPlan best, double gap, Job job) {

        this.problem = problem;
        this.lp = lp;
        this.integers = Integers.columns(problem);
        this.best = best;
        this.gap = gap;
        this.job = job;
    }

    SubtreeSearch from(Node root) {
        open.push(root);
        for (; nodes < NODES && !open.isEmpty(); nodes++) {
            job.checkpoint();
            Node node = open.pop();
            if (!closes(node.bound())) {
                expand(node);
            }
        }
        return this;
    }

    /** The nodes that are left, without their vertices, which would take most of the tree's memory. */
    List<Node> open() {
        return open.stream()
                .map(node -> new Node(node.bounds(), node.z(), node.bound(), List.of()))
                .toList();
    }

    ValuedPlan best() {
        return best;
    }

    /** No decision in the parts that were given up is worth more. */
    double closed() {
        return closed;
    }

    int nodes() {
        return nodes;
    }

    int solves() {
        return solves;
    }

    private double cutoff() {
        return Integers.cutoff(best, gap);
    }

    private boolean closes(double bound) {
        boolean beaten = bound <= cutoff();
        closed = beaten ? Math.max(closed, bound) : closed;
        return beaten;
    }

    private void expand(Node node) {
        lp.restart(node.bounds());
        RestrictedMaster master = new RestrictedMaster(problem, job);
        Bounds narrowed =
                new Bounds(node.bounds().lower().clone(), node.bounds().upper().clone());
        double bound = node.bound();
        double[] z = node.z();
        for (int round = 0; ; round++) {
            solves++;
            if (!lp.maximize(problem.costsAt(z))) {
                return;
            }
            bound = Math.min(bound, lp.bound());
            if (closes(bound)) {
                return;
            }
            closed = Math.max(closed, Integers.narrow(integers, lp, cutoff(), node.bounds(), narrowed));
            master.add(VertexOrRay.vertex(problem.price(lp.point())));
            if (round == 0) {
                node.members().stream()
                        .filter(member -> member.isWithin(node.bounds()))
                        .forEach(master::add);
            }
            if (!master.optimise()) {
                throw new ArithmeticException("A mixture of bounded vertices seems to have no limit.");
            }
            boolean stalled = Arrays.equals(z, master.worstCosts()) || round > ROUNDS_PER_COST * (z.length + 1);
            z = master.worstCosts();
            double level = master.level();
            if (stalled || bound - level <= SETTLED * (level - cutoff()) || bound - level <= gap * Math.abs(level)) {
                double[] x = master.mixture();
                int fractional = mostFractional(x);
                if (fractional >= 0) {
                    split(new Node(narrowed, z, bound, List.copyOf(master.support())), fractional, x[fractional]);
                    return;
                }
                consider(x);
                if (stalled) {
                    closed = Math.max(closed, bound);
                    return;
                }
            }
        }
    }

    /** By what rounding it would move the value; negative if all are whole. */
    private int mostFractional(double[] x) {
        int chosen = -1;
        double most = -1;
        for (int j : integers) {
            double distance = Math.abs(x[j] - Math.rint(x[j]));
            if (distance > Tolerances.INTEGRALITY && distance * problem.typicalCosts()[j] > most) {
                chosen = j;
                most = distance * problem.typicalCosts()[j];
            }
        }
        return chosen;
    }

    /** The nearer side is walked first. */
    private void split(Node node, int variable, double value) {
        double[] lower = node.bounds().lower().clone();
        double[] upper = node.bounds().upper().clone();
        lower[variable] = Math.max(lower[variable], Math.ceil(value));
        upper[variable] = Math.min(upper[variable], Math.floor(value));
        Bounds above = new Bounds(lower, node.bounds().upper());
        Bounds below = new Bounds(node.bounds().lower(), upper);
        for (Bounds side : Math.rint(value) > value ? List.of(below, above) : List.of(above, below)) {
            if (Arrays.stream(integers).allMatch(j -> side.lower()[j] <= side.upper()[j])) {
                open.push(new Node(side, node.z(), node.bound(), node.members()));
            }
        }
    }

    private void consider(double[] x) {
        for (int j : integers) {
            x[j] = Math.rint(x[j]) + 0.0;
        }
        ValuedPlan found = problem.price(x);
        if (found.atWorst() > best.atWorst() && Integers.meetsRowsExactly(problem, x)) {
            best = found;
        }
    }
}
