package dev.hedgerow.search.integer;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.lp.BoxedLp;
import dev.hedgerow.lp.BoxedLp.Bounds;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.lp.MipOutcome;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.search.problem.Certificate;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Proof;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.ValuedPlan;
import dev.hedgerow.search.strategy.NoOptimum;
import dev.hedgerow.search.strategy.ScenarioSolver;
import dev.hedgerow.search.strategy.SearchBounds;
import dev.hedgerow.search.strategy.Strategy;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The minimax with integers: by {@link ParallelBranchAndBound} or {@link BranchAndCut} where one suits, and else by outer
 * approximation.
 *
 * <p>The {@link OuterApproximation} gives a bound and values for the integers. The continuous minimax over the other
 * variables gives the best decision with those values, and the cut that makes the approximation exact there. So
 * values that come a second time are optimal.
 */
public final class IntegerMinimax implements Strategy {
    /** The memory for a tree's {@link OpenNodes}. */
    public static final long TREE_BYTES = 6 << 20;

    /** The share of the job's gap that an integer program may leave. */
    private static final double MIP_GAP = 0.5;
    /** The same for a continuous search, whose cuts must be all but exact. */
    private static final double INNER_GAP = 0.01;

    /** Values that no decision can complete may come this often, while cuts close in on their limits. */
    private static final int REPEATS = 40;

    /** What {@link BranchAndCut} may spend on a linear program that tries it out: some tenths of a second. */
    private static final long TRIAL_WORK = 200_000_000;

    /** The same for the problem itself, before SCIP goes on: about a minute. */
    private static final long TREE_WORK = 50_000_000_000L;

    private final Problem problem;
    private final SearchBounds bounds;
    private final SearchBounds relaxed;
    private final Strategy relaxation;
    private final double gapLimit;
    private final Subsearches subsearches;
    private final Job job;
    private final Set<List<Double>> assignments = new HashSet<>();

    /** The solve at the estimates. SCIP's bound is used only after the searches that verify theirs. */
    private @Nullable MipOutcome atEstimates;

    public IntegerMinimax(ScenarioSolver scenarios, Subsearches subsearches, double gapLimit, Job job) {
        this.problem = scenarios.problem();
        this.bounds = scenarios.bounds();
        this.gapLimit = gapLimit;
        this.subsearches = subsearches;
        this.job = job;
        this.relaxed = SearchBounds.nested(problem, innerGap());
        this.relaxation = subsearches.continuous(new ScenarioSolver(problem, scenarios.optimizer(), relaxed));
    }

    @Override
    public double valueAt(double[] z) {
        return relaxation.valueAt(z);
    }

    @Override
    public void run() {
        solveRelaxation();
        SearchBounds first = branchAndCut().orElseGet(this::start);
        if (!bounds.isClosed() && !problem.isCertain()) {
            ParallelBranchAndBound.tryOn(problem, bounds, MIP_GAP * gapLimit, this::complete, job);
        }
        VerifiedBranchAndBound tree = new VerifiedBranchAndBound(problem, bounds, subsearches, MIP_GAP * gapLimit, job);
        tree.searchBriefly();
        boolean ruledOut = !bounds.isClosed() && !tree.foundNoPoint() && !approximate(first);
        if (!ruledOut
                || relaxed.best().filter(best -> Integers.isLarge(best.x())).isPresent()) {
            tree.searchThoroughly();
        }
        if (bounds.best().isEmpty()) {
            job.checkpoint();
            throw ruledOut || tree.foundNoPoint()
                    ? NoOptimum.noWholePoint()
                    : new ArithmeticException(
                            "The integer solver's decisions miss a worst case by less than it can tell.");
        }
    }

    /** False if the outer approximation has no point, and no decision is known. */
    private boolean approximate(SearchBounds first) {
        takeBound(atEstimates);
        if (bounds.isClosed() || (problem.isCertain() && problem.limits().isEmpty())) {
            bounds.endIteration();
            return true;
        }
        OuterApproximation approximation = new OuterApproximation(problem, relaxed, job);
        approximation.cutAt(first);
        for (int repeats = 0; repeats <= (problem.limits().isEmpty() ? 0 : REPEATS) && !bounds.isClosed(); ) {
            MipOutcome outcome = approximation.solve(MIP_GAP * gapLimit);
            if (outcome.isInfeasible()) {
                return bounds.best().isPresent();
            }
            takeBound(outcome);
            double[] x = outcome.point();
            boolean fresh = x != null && !assignments.contains(Integers.assignment(problem, x));
            repeats = fresh ? 0 : x == null ? Integer.MAX_VALUE : repeats + 1;
            if (x != null) {
                approximation.cutOff(x);
            }
            if (x != null && fresh) {
                approximation.cutAt(complete(x));
            }
            bounds.endIteration();
            job.checkpoint();
        }
        return true;
    }

    private double innerGap() {
        return (problem.limits().isEmpty() ? INNER_GAP : MIP_GAP / 2) * gapLimit;
    }

    private void solveRelaxation() {
        try {
            relaxation.run();
        } catch (NoOptimum verdict) {
            if (verdict.certificate() instanceof Certificate.Ray ray) {
                throw NoOptimum.unbounded(anyDecision(), ray.direction());
            }
            throw verdict;
        }
        relaxed.checkProof();
        bounds.offerBound(relaxed.bound(), relaxed.boundRounding());
        bounds.endIteration();
    }

    private double[] anyDecision() {
        SearchResult any = subsearches.feasibility(problem);
        job.checkpoint();
        if (any.best() == null) {
            throw NoOptimum.noWholePoint();
        }
        return any.best().x();
    }

    /**
     * Searches a small program with uncertain limits without SCIP, if two trials succeed. With the coefficients fixed at
     * their estimates, and then at the relaxation's worst case, plain branching must prove an optimum with little work.
     * If it cannot, the integers need SCIP's cuts.
     *
     * @return what {@link #start} gives; empty if the plug-in decision is still to be found
     */
    private Optional<SearchBounds> branchAndCut() {
        Bounds box = problem.limits().isEmpty()
                ? null
                : BoxedLp.boundsOf(problem.program()).orElse(null);
        SearchBounds trusting = box == null ? null : trial(problem.atCosts(problem.costsAtCenter()), box, gapLimit);
        if (box == null || trusting == null) {
            return Optional.empty();
        }
        bounds.offerBound(trusting.bound(), trusting.boundRounding());
        SearchBounds first = startFrom(trusting.best().orElseThrow().x(), true);
        if (!bounds.isClosed() && trial(atRelaxedWorstCase(), box, Tolerances.TRIAL_GAP) != null) {
            new BranchAndCut(problem, box, bounds, MIP_GAP * gapLimit, subsearches, job).run(TREE_WORK);
        }
        return Optional.of(first);
    }

    /** Null if the gap stays open. Its decisions are offered as they come, so that a stopped job has them. */
    private @Nullable SearchBounds trial(Problem linear, Bounds box, double gap) {
        SearchBounds found = new SearchBounds(
                linear,
                Outlook.PESSIMISTIC,
                MIP_GAP * gap,
                each -> each.best().ifPresent(best -> bounds.offer(problem.price(best.x()))));
        new BranchAndCut(linear, box, found, MIP_GAP * gap / 2, subsearches, job).run(TRIAL_WORK);
        return found.isClosed() ? found : null;
    }

    private Problem atRelaxedWorstCase() {
        Proof worst = new Proof(relaxed.boundPoint(), new double[0], relaxed.limitPoints());
        return problem.over(worst.program(problem)).atCosts(problem.costsAt(worst.z()));
    }

    /** Finds a first decision, which is the plug-in where there is one, and gives what proves it best with its integers. */
    private SearchBounds start() {
        boolean trusting = relaxed.plugIn().isPresent();
        int size = problem.program().variables().size();
        double[] costs = trusting ? problem.costsAtCenter() : new double[size];
        double[] plugIn = relaxed.plugIn().map(ValuedPlan::x).orElse(new double[0]);
        MipOutcome outcome = Integers.maximize(problem, costs, MIP_GAP * gapLimit, plugIn, subsearches, job);
        atEstimates = trusting ? outcome : null;
        if (job.shouldStop()) {
            takeBound(atEstimates);
        }
        return startFrom(Integers.requirePoint(outcome, job), trusting);
    }

    private SearchBounds startFrom(double[] x, boolean isPlugIn) {
        SearchBounds completed = complete(x);
        if (isPlugIn) {
            bounds.offerPlugIn(completed.plugIn().orElseGet(() -> problem.price(x)));
        }
        bounds.endIteration();
        return completed;
    }

    private void takeBound(@Nullable MipOutcome outcome) {
        if (outcome != null && !outcome.isInfeasible()) {
            bounds.offerSolversBound(outcome.bound(), outcome.tolerance());
        }
    }

    /** Offers the best decision with the integers of x, and gives the bounds that prove it so. */
    private SearchBounds complete(double[] x) {
        assignments.add(Integers.assignment(problem, x));
        ValuedPlan found = problem.price(x);
        SearchBounds inner = SearchBounds.nested(problem, innerGap());
        try {
            job.checkpoint();
            if (Integers.isPure(problem) || (!searchAround(x, inner) && Integers.meetsRows(problem, x))) {
                inner.offer(found);
                inner.proveBest(List.of());
            }
        } catch (Stopped stopped) {
            inner.offer(found);
            throw stopped;
        } finally {
            inner.best().ifPresent(bounds::offer);
        }
        return inner;
    }

    /** False if x is feasible only within the integer solver's tolerances, which are wider than the LP's. */
    private boolean searchAround(double[] x, SearchBounds inner) {
        Problem fixed = Integers.fixedAt(problem, x);
        try (LpSolver lp = new LpSolver(fixed.program(), fixed.hints(), job)) {
            subsearches.continuous(new ScenarioSolver(fixed, lp, inner)).run();
            return inner.best().isPresent();
        } catch (NoOptimum verdict) {
            return false;
        } catch (ArithmeticException noRoom) {
            if (problem.limits().isEmpty()) {
                throw noRoom;
            }
            return inner.best().isPresent();
        }
    }
}
