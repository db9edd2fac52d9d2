package dev.hedgerow.search.integer;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.BoxedLp;
import dev.hedgerow.lp.BoxedLp.Bounds;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.region.Norm;
import dev.hedgerow.search.integer.SubtreeSearch.Node;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.ValuedPlan;
import dev.hedgerow.search.strategy.SearchBounds;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Branch and bound on the continuous minimax, for a small program that is hard because of its uncertain costs, not its
 * integers (after Buchheim and De Santis, 2019). Each round searches the best open nodes' subtrees in parallel. They
 * share no results before the round ends, so the threads cannot change the result.
 */
final class ParallelBranchAndBound {
    private static final int SUBTREES = 16;
    private static final long WORK_PER_SUBTREE = 200_000;

    /** The trial's nodes, times the entries of its tableau. */
    private static final int TRIAL_WORK = 4_000_000;

    private static final int MOST_TRIAL_NODES = 20_000;

    private final Problem problem;
    private final SearchBounds bounds;
    private final Bounds box;
    private final double gap;
    private final Job job;

    private ParallelBranchAndBound(Problem problem, SearchBounds bounds, Bounds box, double gap, Job job) {
        this.problem = problem;
        this.bounds = bounds;
        this.box = box;
        this.gap = gap;
        this.job = job;
    }

    /**
     * Narrows the bounds as far as possible, if a trial succeeds: with the costs fixed at their estimates, plain
     * branching must prove the plug-in decision in few nodes. If it cannot, the integers need SCIP's cuts.
     *
     * @param completion offers the bounds the best decision with the integers of a point
     */
    static void tryOn(Problem problem, SearchBounds bounds, double gap, Consumer<double[]> completion, Job job) {
        boolean suitable =
                problem.region().norm() == Norm.EUCLIDEAN && problem.limits().isEmpty();
        if (!suitable || bounds.plugIn().isEmpty()) {
            return;
        }
        LinearProgram program = problem.program();
        Bounds box = BoxedLp.boundsOf(program).orElse(null);
        if (box == null) {
            return;
        }
        Problem trusting = problem.within(problem.region().withRadius(0));
        SearchBounds trial = SearchBounds.nested(trusting, Tolerances.TRIAL_GAP);
        trial.offer(trusting.price(bounds.plugIn().orElseThrow().x()));
        int rows = program.constraints().size();
        int entries = rows * (rows + program.variables().size());
        int nodes = Math.min(MOST_TRIAL_NODES, TRIAL_WORK / (1 + entries));
        try {
            if (new ParallelBranchAndBound(trusting, trial, box, Tolerances.TRIAL_GAP, job).run(nodes, x -> {})) {
                new ParallelBranchAndBound(problem, bounds, box, gap, job).run(Long.MAX_VALUE, completion);
            }
        } catch (ArithmeticException beyondPrecision) {
            // The bounds so far still hold, and SCIP goes on from there.
        }
    }

    /** False if nodes are left open, for lack of memory or beyond the limit. */
    private boolean run(long mostNodes, Consumer<double[]> completion) {
        OpenNodes<Node> open = new OpenNodes<>(2 * box.lower().length + problem.dimension(), Node::bound);
        List<BoxedLp> lps = Stream.generate(() -> new BoxedLp(problem.program(), box, 0))
                .limit(Math.min(SUBTREES, job.crew().lanes()))
                .toList();
        open.add(new Node(box, new double[problem.dimension()], Double.POSITIVE_INFINITY, List.of()));
        double tolerance = Double.isFinite(bounds.bound()) ? Tolerances.TREE_BOUND * Math.abs(bounds.bound()) : 0;
        double closed = Double.NEGATIVE_INFINITY;
        for (long nodes = 0; open.size() > 0; ) {
            if (nodes > mostNodes || open.isOverfull()) {
                return false;
            }
            ValuedPlan best = bounds.best().orElseThrow();
            List<Node> roots = Stream.generate(open::remove)
                    .limit(Math.min(SUBTREES, open.size()))
                    .toList();
            SubtreeSearch[] subtrees = new SubtreeSearch[roots.size()];
            job.crew().forEach(subtrees.length, WORK_PER_SUBTREE * subtrees.length, (lane, k) -> {
                subtrees[k] = new SubtreeSearch(problem, lps.get(lane), best, gap, job).from(roots.get(k));
            });
            ValuedPlan found = best;
            for (SubtreeSearch subtree : subtrees) {
                found = subtree.best().atWorst() > found.atWorst() ? subtree.best() : found;
                closed = Math.max(closed, subtree.closed());
                nodes += subtree.nodes();
                job.add(Job.Count.LP_SOLVES, subtree.solves());
                List<Node> left = subtree.open();
                for (int k = left.size() - 1; k >= 0; k--) {
                    open.add(left.get(k));
                }
            }
            if (found.atWorst() > best.atWorst()) {
                completion.accept(found.x());
            }
            double bound = Math.max(
                    open.bound(), Math.max(closed, bounds.best().orElseThrow().atWorst()));
            bounds.offerBound(bound, tolerance);
            bounds.endIteration();
        }
        return true;
    }
}
