package dev.hedgerow.search.integer;

import dev.hedgerow.job.Job;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.ValuedPlan;
import dev.hedgerow.search.strategy.SearchBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound whose nodes are whole continuous searches, each with its proof checked. That is slow, but integers
 * are fixed by bounds, which are exact, so it stays right where SCIP's tolerances span whole units or a region's whole
 * spread. It settles small programs before SCIP's bound is used, and continues where SCIP fails.
 */
final class VerifiedBranchAndBound {
    /** The nodes of the brief search, times the square of the problem's size. */
    private static final double BRIEF_WORK = 200_000;

    private static final int MOST_BRIEF_NODES = 200;

    /** The nodes of the thorough search, times the problem's size. */
    private static final double THOROUGH_WORK = 2_000_000;

    private static final int MOST_THOROUGH_NODES = 5_000;

    private record Node(List<Variable> variables, double bound) {}

    private final Problem problem;
    private final SearchBounds bounds;
    private final double gap;
    private final Subsearches subsearches;
    private final Job job;
    private final Queue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound()));
    private @Nullable Node next;
    private double closed = Double.NEGATIVE_INFINITY;

    /** The problem's relaxation must have an optimum. */
    VerifiedBranchAndBound(Problem problem, SearchBounds bounds, Subsearches subsearches, double gap, Job job) {
        this.problem = problem;
        this.bounds = bounds;
        this.gap = gap;
        this.subsearches = subsearches;
        this.job = job;
        this.next = new Node(problem.program().variables(), Double.POSITIVE_INFINITY);
    }

    /** Searches for as long as a few of SCIP's solves would take. */
    void searchBriefly() {
        run((int) Math.min(MOST_BRIEF_NODES, BRIEF_WORK / (problem.size() * problem.size())));
    }

    /** Goes on for some seconds. */
    void searchThoroughly() {
        run((int) Math.min(MOST_THOROUGH_NODES, THOROUGH_WORK / problem.size()));
    }

    /** Whether every part of the tree turned out to be infeasible. */
    boolean foundNoPoint() {
        return next == null
                && closed == Double.NEGATIVE_INFINITY
                && bounds.best().isEmpty();
    }

    private void run(int mostNodes) {
        for (int nodes = 0; nodes < mostNodes && next != null && !bounds.isClosed(); nodes++) {
            job.checkpoint();
            int improvements = bounds.improvements();
            Node child = closes(next.bound()) ? null : expand(next);
            next = child == null ? open.poll() : child;
            if (bounds.best().isPresent()) {
                double highest = Math.max(closed, bounds.best().orElseThrow().atWorst());
                highest = next == null ? highest : Math.max(highest, next.bound());
                Node queued = open.peek();
                bounds.offerBound(queued == null ? highest : Math.max(highest, queued.bound()), 0);
            }
            if (bounds.improvements() > improvements || bounds.isClosed()) {
                bounds.endIteration();
            }
        }
    }

    private boolean closes(double bound) {
        ValuedPlan best = bounds.best().orElse(null);
        boolean beaten = best != null && bound <= best.atWorst() + gap * Math.abs(best.atWorst());
        closed = beaten ? Math.max(closed, bound) : closed;
        return beaten;
    }

    /** Gives the child to visit next, if the node is split. */
    private @Nullable Node expand(Node node) {
        SearchBounds relaxed = solve(problem.over(problem.program().over(node.variables())));
        if (relaxed == null) {
            return null;
        }
        ValuedPlan best = relaxed.best().orElse(null);
        double bound = Math.min(node.bound(), Integers.boundOf(relaxed));
        if (closes(bound)) {
            return null;
        }
        double[] x = best == null ? middle(node) : best.x();
        int column = leastWhole(node, x);
        double distance = column < 0 ? 0 : fraction(x[column]);
        if (best != null && distance == 0) {
            bounds.offer(best);
        } else if (best != null && (distance <= Tolerances.NEARLY_WHOLE || Double.isInfinite(node.bound()))) {
            tryRounding(x);
        }
        if (closes(bound) || column < 0 || (distance == 0 && best != null)) {
            closed = Math.max(closed, bound);
            return null;
        }
        return split(new Node(node.variables(), bound), column, x[column]);
    }

    private @Nullable SearchBounds solve(Problem part) {
        return Integers.relax(part, gap / 2, subsearches, job);
    }

    private void tryRounding(double[] x) {
        SearchBounds fixed =
                solve(Integers.fixedAt(problem, Arrays.stream(x).map(Math::rint).toArray()));
        if (fixed != null) {
            fixed.best().ifPresent(bounds::offer);
        }
    }

    /** Where to split a node that could not be solved. */
    private static double[] middle(Node node) {
        return node.variables().stream()
                .mapToDouble(
                        each -> Double.isFinite(each.reach()) ? (each.lower() + each.upper()) / 2 : each.tidy(0, 0))
                .toArray();
    }

    /** Of the integers that are not fixed; -1 if all are. */
    private static int leastWhole(Node node, double[] x) {
        int chosen = -1;
        double most = -1;
        for (int j = 0; j < x.length; j++) {
            Variable variable = node.variables().get(j);
            double distance = fraction(x[j]);
            if (variable.integer() && variable.lower() < variable.upper() && distance > most) {
                chosen = j;
                most = distance;
            }
        }
        return chosen;
    }

    /** How far an amount is from whole, beside its size: rounding a large one costs little. */
    private static double fraction(double amount) {
        return Math.abs(amount - Math.rint(amount)) / Math.max(1, Math.abs(amount));
    }

    /** Queues the farther side, and gives the nearer. */
    private Node split(Node node, int column, double value) {
        Variable whole = node.variables().get(column);
        double below = Math.min(Math.floor(value), whole.upper() - 1);
        Node lower = narrowed(node, column, whole.between(whole.lower(), below));
        Node upper = narrowed(node, column, whole.between(below + 1, whole.upper()));
        boolean upward = value - below > 0.5;
        open.add(upward ? lower : upper);
        return upward ? upper : lower;
    }

    private static Node narrowed(Node node, int column, Variable variable) {
        List<Variable> variables = new ArrayList<>(node.variables());
        variables.set(column, variable);
        return new Node(variables, node.bound());
    }
}
