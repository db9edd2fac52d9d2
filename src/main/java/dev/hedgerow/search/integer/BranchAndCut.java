package dev.hedgerow.search.integer;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.BoxedLp.Bounds;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.ValuedPlan;
import dev.hedgerow.search.strategy.SearchBounds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound for a small program with uncertain limits, in one tree over a {@link TangentLp} (after Quesada and
 * Grossmann, 1992). Where the LP's integers are whole, the continuous search settles the other variables. It runs on
 * one thread and counts its work, not its time, so every run gives the same result.
 */
final class BranchAndCut {
    /** Rounds of cuts at a node with fractional integers. Further rounds cost more than the nodes that they save. */
    private static final int ROUNDS = 2;

    /** The same where the integers are whole, before the continuous search is called. */
    private static final int WHOLE_ROUNDS = 20;

    /** A continuous search costs as much as hundreds of nodes. A tree that needs more than these is left to SCIP. */
    private static final int MOST_COMPLETIONS = 300;

    private static final long WORK_PER_REPORT = 20_000_000;

    /** @param move how far the branch that made it moved that column; 0 if it says nothing about the column */
    private record Node(Bounds bounds, double bound, int column, double move) {}

    private final Problem problem;
    private final SearchBounds bounds;
    private final double gap;
    private final Subsearches subsearches;
    private final Job job;
    private final TangentLp lp;
    private final int[] integers;
    private final boolean pure;
    private final boolean wholeValues;
    private final PseudoCosts pseudoCosts;
    private final OpenNodes<Node> open;

    /** The bound that the continuous search proved for each assignment of the integers. */
    private final Map<List<Double>, Double> completed = new HashMap<>();

    /** No decision in the parts that were given up is worth more. */
    private double closed = Double.NEGATIVE_INFINITY;

    /** @param box what {@link BoxedLp#boundsOf} gives for the program */
    BranchAndCut(Problem problem, Bounds box, SearchBounds bounds, double gap, Subsearches subsearches, Job job) {
        this.problem = problem;
        this.bounds = bounds;
        this.gap = gap;
        this.subsearches = subsearches;
        this.job = job;
        this.lp = new TangentLp(problem, box);
        this.integers = Integers.columns(problem);
        this.pure = Integers.isPure(problem);
        this.wholeValues = Integers.hasWholeValues(problem);
        int columns = lp.widest().lower().length;
        this.pseudoCosts = new PseudoCosts(integers, columns);
        this.open = new OpenNodes<>(2 * columns, Node::bound);
    }

    /** Narrows the bounds until the tree is searched, or its work, memory or precision runs out. */
    void run(long mostWork) {
        Node next = new Node(lp.widest(), Double.POSITIVE_INFINITY, 0, 0);
        long reported = 0;
        try {
            while (next != null && !bounds.isClosed() && isWithin(mostWork)) {
                job.checkpoint();
                int improvements = bounds.improvements();
                Node child = closes(next.bound()) ? null : expand(next);
                next = child == null && open.size() > 0 ? open.remove() : child;
                if (next == null || bounds.improvements() > improvements || lp.work() > reported + WORK_PER_REPORT) {
                    reported = lp.work();
                    report(next == null ? Double.NEGATIVE_INFINITY : next.bound());
                }
            }
        } catch (ArithmeticException beyondPrecision) {
            // The bounds so far still hold.

        }
    }

    private boolean isWithin(long mostWork) {
        return lp.work() <= mostWork && !open.isOverfull() && completed.size() <= MOST_COMPLETIONS;
    }

    private void report(double pending) {
        double bound = Math.max(Math.max(closed, pending), open.bound());
        bound = Math.max(bound, bounds.best().map(ValuedPlan::atWorst).orElse(bound));
        if (Double.isFinite(bound)) {
            bounds.offerBound(
                    bound,
                    Tolerances.TREE_BOUND
                            * bounds.best().map(ValuedPlan::magnitude).orElse(0.0));
        }
        bounds.endIteration();
    }

    private double cutoff() {
        ValuedPlan best = bounds.best().orElse(null);
        if (best == null) {
            return Double.NEGATIVE_INFINITY;
        }
        double cutoff = Integers.cutoff(best, gap);
        return wholeValues ? Math.max(cutoff, best.atWorst() + 1 - 2 * Tolerances.NEARLY_WHOLE) : cutoff;
    }

    private boolean closes(double bound) {
        boolean beaten = bound <= cutoff();
        if (beaten) {
            giveUp(bound);
        }
        return beaten;
    }

    private void giveUp(double bound) {
        closed = Math.max(closed, wholeValues ? Math.floor(bound + Tolerances.NEARLY_WHOLE) : bound);
    }

    /** Gives the child to visit next, if the node is split. */
    private @Nullable Node expand(Node node) {
        Bounds part =
                new Bounds(node.bounds().lower().clone(), node.bounds().upper().clone());
        double bound = node.bound();
        for (int round = 0; ; round++) {
            job.add(Job.Count.LP_SOLVES, 1);
            if (!lp.maximize(part)) {
                return null;
            }
            bound = Math.min(bound, lp.solved().bound());
            if (round == 0 && node.move() != 0) {
                pseudoCosts.record(node.column(), node.move(), node.bound() - bound);
            }
            if (closes(bound)) {
                return null;
            }
            double[] point = lp.solved().point();
            int fractional = pseudoCosts.choose(point);
            giveUp(Integers.narrow(integers, lp.solved(), cutoff(), part, part));
            if (round < (fractional < 0 ? WHOLE_ROUNDS : ROUNDS) && lp.cutOff(point)) {
                continue;
            }
            if (fractional >= 0 && part.lower()[fractional] == part.upper()[fractional]) {
                // The narrowing has just fixed it.
                continue;
            }
            return fractional < 0 ? settle(part, bound, point) : split(part, bound, fractional, point[fractional]);
        }
    }

    /** Deals with a point whose integers are whole. Unless that closes the node, it is split until they are all fixed. */
    private @Nullable Node settle(Bounds part, double bound, double[] point) {
        double[] x = Arrays.copyOf(point, problem.program().variables().size());
        for (int j : integers) {
            x[j] = Math.max(part.lower()[j], Math.min(part.upper()[j], Math.rint(x[j]))) + 0.0;
        }
        ValuedPlan found = problem.price(x);
        if (Integers.meetsRowsExactly(problem, x)) {
            bounds.offer(found);
        }
        if (closes(bound)) {
            return null;
        }
        // The best that these values of the integers allow.
        double reach = !pure
                ? complete(x)
                : problem.admits(x) && Integers.meetsRows(problem, x) ? found.atWorst() : Double.NEGATIVE_INFINITY;
        for (int j : integers) {
            if (part.lower()[j] < part.upper()[j]) {
                return split(part, bound, j, x[j]);
            }
        }
        giveUp(Math.min(bound, reach));
        return null;
    }

    /** Offers the best decision with the integers of x, and gives a bound on all such decisions. */
    private double complete(double[] x) {
        return completed.computeIfAbsent(Integers.assignment(problem, x), unused -> {
            SearchBounds fixed = Integers.relax(Integers.fixedAt(problem, x), gap / 2, subsearches, job);
            if (fixed == null) {
                return Double.NEGATIVE_INFINITY;
            }
            fixed.best().ifPresent(bounds::offer);
            lp.cutAt(fixed);
            return Integers.boundOf(fixed);
        });
    }

    /** Queues the farther side, and gives the nearer. */
    private Node split(Bounds part, double bound, int column, double value) {
        double below = Math.max(part.lower()[column], Math.min(Math.floor(value), part.upper()[column] - 1));
        double[] lower = part.lower().clone();
        double[] upper = part.upper().clone();
        lower[column] = below + 1;
        upper[column] = below;
        boolean whole = value == Math.rint(value);
        Node down = new Node(new Bounds(part.lower(), upper), bound, column, whole ? 0 : below - value);
        Node up = new Node(new Bounds(lower, part.upper()), bound, column, whole ? 0 : below + 1 - value);
        boolean upward = value - below > 0.5;
        open.add(upward ? down : up);
        return upward ? up : down;
    }
}
