package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.lp.MipOutcome;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The minimax with integers: by {@link Branching} where that suits, and else by outer approximation.
 *
 * <p>A {@link Master} gives a bound and values for the integers. The
 * continuous minimax over the other variables gives the best decision with those values, and the cut that makes the
 * master exact there. So values that come a second time are optimal.
 */
final class IntegerMinimax implements Strategy {
    /** The share of the job's gap that an integer program may leave. */
    private static final double MIP_GAP = 0.5;
    /** The same for a continuous search, whose cuts must be all but exact. */
    private static final double INNER_GAP = 0.01;

    /** Values that no decision can complete may come this often, while cuts close in on their limits. */
    private static final int REPEATS = 40;

    private final Problem problem;
    private final Bracket bracket;
    private final Bracket relaxed;
    private final Strategy relaxation;
    private final double gapLimit;
    private final Job job;
    private final Set<List<Double>> assignments = new HashSet<>();

    /** The solve at the estimates. Its bound is taken only once the searches that need no trust have had their turn. */
    private @Nullable MipOutcome trusted;

    IntegerMinimax(Prober prober, double gapLimit, Job job) {
        this.problem = prober.problem();
        this.bracket = prober.bracket();
        this.gapLimit = gapLimit;
        this.job = job;
        this.relaxed = Bracket.silent(problem, innerGap(), job);
        this.relaxation = Search.minimax(new Prober(problem, prober.oracle(), relaxed), job);
    }

    @Override
    public double probe(double[] z) {
        return relaxation.probe(z);
    }

    @Override
    public void run() {
        solveRelaxation();
        Bracket first = start();
        if (!bracket.isClosed() && !problem.isCertain()) {
            Branching.tryOn(problem, bracket, MIP_GAP * gapLimit, this::complete, job);
        }
        BranchAndBound tree = new BranchAndBound(problem, bracket, MIP_GAP * gapLimit, job);
        tree.glance();
        boolean ruledOut = !bracket.isClosed() && !tree.foundNoPoint() && !approximate(first);
        if (!ruledOut
                || relaxed.best().filter(best -> Integers.isLarge(best.x())).isPresent()) {
            tree.persist();
        }
        if (bracket.best().isEmpty()) {
            job.checkpoint();
            throw ruledOut || tree.foundNoPoint()
                    ? NoOptimum.noWholePoint()
                    : new ArithmeticException(
                            "The integer solver's decisions miss a worst case by less than it can tell.");
        }
    }

    /** False if the master has no point, and no decision is known. */
    private boolean approximate(Bracket first) {
        takeBound(trusted);
        if (bracket.isClosed() || (problem.isCertain() && problem.limits().isEmpty())) {
            bracket.reportIteration();
            return true;
        }
        Master master = new Master(problem, relaxed, job);
        master.cutAt(first);
        for (int repeats = 0; repeats <= (problem.limits().isEmpty() ? 0 : REPEATS) && !bracket.isClosed(); ) {
            MipOutcome outcome = master.solve(MIP_GAP * gapLimit);
            if (outcome.isInfeasible()) {
                return bracket.best().isPresent();
            }
            takeBound(outcome);
            double[] x = outcome.point();
            boolean fresh = x != null && !assignments.contains(Integers.assignment(problem, x));
            repeats = fresh ? 0 : x == null ? Integer.MAX_VALUE : repeats + 1;
            if (x != null) {
                master.cutOff(x);
            }
            if (x != null && fresh) {
                master.cutAt(complete(x));
            }
            bracket.reportIteration();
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
        bracket.offerBound(relaxed.bound(), relaxed.boundRounding());
        bracket.reportIteration();
    }

    private double[] anyDecision() {
        SearchResult any = Search.plain(problem.withoutObjective(), 0, job.aside(Double.MAX_VALUE));
        job.checkpoint();
        if (any.best() == null) {
            throw NoOptimum.noWholePoint();
        }
        return any.best().x();
    }

    /** Finds a first decision, which is the plug-in where there is one, and gives what proves it best with its integers. */
    private Bracket start() {
        boolean trusting = relaxed.plugIn().isPresent();
        MipOutcome outcome = Integers.maximize(
                problem,
                trusting
                        ? problem.costsAt(new double[problem.dimension()])
                        : new double[problem.program().variables().size()],
                MIP_GAP * gapLimit,
                relaxed.plugIn().map(ValuedPlan::x).orElse(new double[0]),
                job);
        trusted = trusting ? outcome : null;
        if (job.shouldStop()) {
            takeBound(trusted);
        }
        double[] x = Integers.requirePoint(outcome, job);
        Bracket completed = complete(x);
        if (trusting) {
            bracket.offerPlugIn(completed.plugIn().orElseGet(() -> problem.price(x)));
        }
        bracket.reportIteration();
        return completed;
    }

    private void takeBound(@Nullable MipOutcome outcome) {
        if (outcome != null && !outcome.isInfeasible()) {
            bracket.offerSolversBound(outcome.bound(), outcome.tolerance());
        }
    }

    /** Offers the best decision with the integers of x, and gives the bracket that proves it so. */
    private Bracket complete(double[] x) {
        assignments.add(Integers.assignment(problem, x));
        ValuedPlan found = problem.price(x);
        Bracket inner = Bracket.silent(problem, innerGap(), job);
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
            inner.best().ifPresent(bracket::offer);
        }
        return inner;
    }

    /** False if x is feasible only within the integer solver's tolerances, which are wider than the LP's. */
    private boolean searchAround(double[] x, Bracket inner) {
        Problem fixed = Integers.fixedAt(problem, x);
        try (LpSolver lp = new LpSolver(fixed.program(), fixed.hints(), job)) {
            Search.minimax(new Prober(fixed, lp, inner), job).run();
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
