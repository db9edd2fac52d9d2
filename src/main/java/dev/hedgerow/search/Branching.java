package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.BoxedLp;
import dev.hedgerow.lp.BoxedLp.Bounds;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.region.Norm;
import dev.hedgerow.search.Dive.Node;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Branch and bound on the continuous minimax, for a small program whose hard part is the risk and not the integers
 * (after Buchheim and De Santis, 2019). Each round dives from the best open nodes in parallel. No dive sees another's
 * finds before the round ends, so the threads cannot change the result.
 */
final class Branching {
    private static final int DIVES = 16;
    private static final long WORK_PER_DIVE = 200_000;

    /** The trial's nodes, times the entries of its tableau. */
    private static final int TRIAL_WORK = 4_000_000;

    private static final int MOST_TRIAL_NODES = 20_000;
    private static final double TRIAL_GAP = 1e-4;

    /** The share of the tree's memory from which it goes depth first, which opens few more nodes. */
    private static final int CROWDED = 6;

    /** How far rounding may hold a bound above the decision that attains it, as a share of the first bound. */
    private static final double TOLERANCE = 1e-10;

    private final Problem problem;
    private final Bracket bracket;
    private final Bounds bounds;
    private final double gap;
    private final Job job;
    private final Queue<Node> bestFirst = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound()));
    private final Deque<Node> newestFirst = new ArrayDeque<>();

    private Branching(Problem problem, Bracket bracket, Bounds bounds, double gap, Job job) {
        this.problem = problem;
        this.bracket = bracket;
        this.bounds = bounds;
        this.gap = gap;
        this.job = job;
    }

    /**
     * Narrows the bracket as far as it can, if the problem suits it. That is measured: with the estimates trusted, plain
     * branching must prove the plug-in decision in few nodes. If it cannot, the integers need SCIP's cuts.
     *
     * @param completion offers the bracket the best decision with the integers of a point
     */
    static void tryOn(Problem problem, Bracket bracket, double gap, Consumer<double[]> completion, Job job) {
        if (problem.region().norm() != Norm.EUCLIDEAN
                || !problem.limits().isEmpty()
                || bracket.plugIn().isEmpty()) {
            return;
        }
        LinearProgram program = problem.program();
        Bounds bounds = BoxedLp.boundsOf(program).orElse(null);
        if (bounds == null) {
            return;
        }
        Problem trusting = problem.within(problem.region().withRadius(0));
        Bracket trial = Bracket.silent(trusting, TRIAL_GAP, job);
        trial.offer(trusting.price(bracket.plugIn().orElseThrow().x()));
        int rows = program.constraints().size();
        int nodes = Math.min(
                MOST_TRIAL_NODES,
                TRIAL_WORK / (1 + rows * (rows + program.variables().size())));
        try {
            if (new Branching(trusting, trial, bounds, TRIAL_GAP, job).run(nodes, x -> {})) {
                new Branching(problem, bracket, bounds, gap, job).run(Long.MAX_VALUE, completion);
            }
        } catch (ArithmeticException beyondPrecision) {
            // The bracket is true as far as it came, and SCIP goes on from there.
        }
    }

    /** False if nodes are left open, for lack of memory or beyond the limit. */
    private boolean run(long mostNodes, Consumer<double[]> completion) {
        long capacity = Search.TREE_BYTES / (128 + Double.BYTES * (2L * bounds.lower().length + problem.dimension()));
        List<BoxedLp> lps = Stream.generate(() -> new BoxedLp(problem.program(), bounds))
                .limit(Math.min(DIVES, job.crew().lanes()))
                .toList();
        bestFirst.add(new Node(bounds, new double[problem.dimension()], Double.POSITIVE_INFINITY, List.of()));
        double tolerance = Double.isFinite(bracket.bound()) ? TOLERANCE * Math.abs(bracket.bound()) : 0;
        double closed = Double.NEGATIVE_INFINITY;
        for (long nodes = 0; open() > 0; ) {
            if (nodes > mostNodes || open() > capacity) {
                return false;
            }
            ValuedPlan best = bracket.best().orElseThrow();
            List<Node> roots = Stream.generate(() -> newestFirst.isEmpty() ? bestFirst.remove() : newestFirst.pop())
                    .limit(Math.min(DIVES, open()))
                    .toList();
            Dive[] dives = new Dive[roots.size()];
            job.crew()
                    .forEach(
                            dives.length,
                            WORK_PER_DIVE * dives.length,
                            (lane, k) ->
                                    dives[k] = new Dive(problem, lps.get(lane), best, gap, job).from(roots.get(k)));
            ValuedPlan found = best;
            for (Dive dive : dives) {
                found = dive.best().atWorst() > found.atWorst() ? dive.best() : found;
                closed = Math.max(closed, dive.closed());
                nodes += dive.nodes();
                job.add(Job.Count.LP_SOLVES, dive.solves());
                List<Node> left = dive.open();
                for (int k = left.size() - 1; k >= 0; k--) {
                    if (open() > capacity / CROWDED) {
                        newestFirst.push(left.get(k));
                    } else {
                        bestFirst.add(left.get(k));
                    }
                }
            }
            if (found.atWorst() > best.atWorst()) {
                completion.accept(found.x());
            }
            double bound = Stream.concat(Stream.ofNullable(bestFirst.peek()), newestFirst.stream())
                    .mapToDouble(Node::bound)
                    .reduce(Math.max(closed, bracket.best().orElseThrow().atWorst()), Math::max);
            bracket.offerBound(bound, tolerance);
            bracket.reportIteration();
        }
        return true;
    }

    private int open() {
        return bestFirst.size() + newestFirst.size();
    }
}
