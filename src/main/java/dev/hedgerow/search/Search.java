package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.LinearOptimizer;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.region.Region;
import dev.hedgerow.search.annealing.Annealer;
import dev.hedgerow.search.annealing.Landscape;
import dev.hedgerow.search.continuous.SimplicialDecomposition;
import dev.hedgerow.search.integer.IntegerMinimax;
import dev.hedgerow.search.integer.IntegerOptimizer;
import dev.hedgerow.search.integer.Integers;
import dev.hedgerow.search.problem.Certificate;
import dev.hedgerow.search.problem.FarLimits;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.problem.ValuedPlan;
import dev.hedgerow.search.strategy.ScenarioSolver;
import dev.hedgerow.search.strategy.SearchBounds;
import dev.hedgerow.search.strategy.Strategy;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the best decision for a problem. */
public final class Search {
    /** The most that a search of our own over integers holds in open nodes. */
    public static final long TREE_BYTES = IntegerMinimax.TREE_BYTES;

    /** Searches that may end with the gap open before the best decision so far is returned. */
    private static final int MOST_STALLS = 2;

    private final Problem problem;
    private final Method method;
    private final double gapLimit;
    private final Consumer<Annealing> annealed;
    private final Job job;
    private final SearchProgress progress;
    private final SearchBounds bounds;
    private final @Nullable Radii radii;
    private @Nullable RadiusTightening tightening;
    private int stalls;

    /** The regions that cover from one direction up to the most, which is the problem's own. */
    public record Radii(IntFunction<Region> regions, int most) {}

    private Search(
            Problem posed,
            @Nullable Radii radii,
            Method method,
            double gapLimit,
            Consumer<Annealing> annealed,
            Job job) {
        this.problem = whole(posed);
        this.method = method;
        this.gapLimit = gapLimit;
        this.annealed = annealed;
        this.job = job;
        this.radii = radii;
        this.progress = new SearchProgress(job, radii == null);
        this.bounds = new SearchBounds(problem, method.outlook(), gapLimit, progress::iteration);
    }

    /** Runs the method's search. A job that is stopped gives the best decision so far.
     *
     * @param radii null to keep the problem's radius
     * @param annealed takes the annealing settings as used, if there is a walk
     */
    public static SearchResult run(
            Problem posed,
            @Nullable Radii radii,
            Method method,
            double gapLimit,
            Consumer<Annealing> annealed,
            Job job) {
        Search search = new Search(posed, radii, method, gapLimit, annealed, job);
        return search.certified(search.find());
    }

    /** The pessimistic search, for an auxiliary problem. It gives no certificate for an infeasible one. */
    public static SearchResult plain(Problem posed, double gapLimit, Job job) {
        return new Search(posed, null, Method.DEFAULT, gapLimit, unused -> {}, job).find();
    }

    private SearchBounds accepted() {
        return tightening == null ? bounds : tightening.accepted().bounds();
    }

    private SearchResult finding(Status ending) {
        SearchResult finding = accepted().finding(ending);
        return radii == null ? finding : finding.covering(tightening == null ? radii.most() : tightening.directions());
    }

    private SearchResult find() {
        Outcome outcome;
        do {
            outcome = Outcome.of(this::attempt);
        } while (prepareRetry(outcome));
        return switch (outcome.kind()) {
            case INFEASIBLE, UNBOUNDED -> outcome.result();
            case STOPPED -> stopped(outcome.result().status());
            case FINISHED, PRECISION_LOST, FAR_LIMIT_REACHED -> {
                if (outcome.failure() != null && bounds.best().isEmpty()) {
                    throw outcome.failure();
                }
                // If the plug-in decision cannot be found, the best decision and its proof still stand.
                Outcome plugIn = Outcome.of(this::completePlugIn);
                yield plugIn.kind() == Outcome.Kind.STOPPED
                        ? stopped(plugIn.result().status())
                        : finding(Status.BEST_FOUND);
            }
        };
    }

    /** Changes which far limits are set aside; false if another attempt would not help. */
    private boolean prepareRetry(Outcome outcome) {
        return switch (outcome.kind()) {
            case FAR_LIMIT_REACHED -> true;
            case UNBOUNDED -> problem.farLimits().restoreNearest();
            case FINISHED, PRECISION_LOST -> setAsideIfStalled();
            case INFEASIBLE, STOPPED -> false;
        };
    }

    /** Far vertices are the usual cause of a gap that stays open or a proof that fails its check. */
    private boolean setAsideIfStalled() {
        bounds.checkProof();
        boolean stalled = method.outlook() == Outlook.PESSIMISTIC && !bounds.isClosed();
        ValuedPlan best = bounds.best().orElse(null);
        return stalled && best != null && problem.farLimits().setAsideAround(best.x()) && ++stalls < MOST_STALLS;
    }

    /** Searches without the far limits that are set aside. */
    private void attempt() {
        FarLimits far = problem.farLimits();
        Problem near = far.anyAside() ? whole(problem.over(far.relaxed())) : problem;
        tightening = null;
        try (LpSolver lp = new LpSolver(near.program(), near.hints(), job)) {
            ScenarioSolver scenarios = new ScenarioSolver(near, lp, bounds);
            Strategy strategy = new Strategies(job).choose(scenarios, method.outlook(), gapLimit);
            if (method.search() == SearchKind.ANNEALING && !near.isCertain()) {
                Landscape costs = new CostLandscape(near, method.outlook(), strategy, bounds, progress, annealed);
                Annealer.run(
                        costs, Objects.requireNonNullElse(method.annealing(), Annealing.AUTOMATIC), method.seed(), job);
            }
            strategy.run();
            if (radii != null && strategy instanceof SimplicialDecomposition minimax && bounds.isClosed()) {
                tightening = new RadiusTightening(scenarios, minimax, radii, progress);
                tightening.run();
            }
        }
    }

    private SearchResult stopped(Status status) {
        accepted().checkProof();
        // Its gap may be closed, but a smaller radius was still to be tried.
        return radii == null ? finding(status) : finding(status).ending(status);
    }

    /** Proves an LP solver's verdict of infeasibility. */
    private SearchResult certified(SearchResult found) {
        try {
            return found.status() == Status.INFEASIBLE && found.certificate() instanceof Certificate.None
                    ? SearchResult.without(Status.INFEASIBLE, Infeasibility.certificate(problem, job))
                    : found;
        } catch (Stopped stopped) {
            return SearchResult.none(stopped.status());
        }
    }

    /** The plug-in decision may lie at the far limits, so it is solved with all of them in force. */
    private void completePlugIn() {
        if (accepted().plugIn().isPresent() || !problem.farLimits().anyAside()) {
            return;
        }
        double[] costs = problem.costsAtCenter();
        problem.farLimits().restoreAll();
        try (LpSolver lp = new LpSolver(problem.program(), problem.hints(), job)) {
            ScenarioSolver relaxed = new ScenarioSolver(problem, lp, SearchBounds.nested(problem, gapLimit));
            LinearOptimizer optimizer =
                    problem.program().hasIntegers() ? new IntegerOptimizer(relaxed, new Strategies(job), job) : lp;
            if (optimizer.maximize(costs) instanceof Answer.Vertex vertex) {
                Problem sized =
                        tightening == null ? problem : tightening.accepted().problem();
                accepted().offerPlugIn(sized.price(vertex.point()));
            }
        }
    }

    private static Problem whole(Problem problem) {
        return problem.program().hasIntegers() ? Integers.withWholeBounds(problem) : problem;
    }
}
