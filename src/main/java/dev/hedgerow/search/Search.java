package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.lp.Oracle;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.region.Region;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the best decision for a problem. */
public final class Search {
    /** The most that a search of our own over integers holds in open nodes. */
    public static final long TREE_BYTES = 6 << 20;

    private final Problem problem;
    private final Method method;
    private final double gapLimit;
    private final Consumer<Annealing> annealed;
    private final Job job;
    private final Bracket bracket;
    private final @Nullable Radii radii;
    private @Nullable Tightening tightening;
    private boolean certifying = true;

    /** The regions that insure from one direction up to the most, which is the problem's own. */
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
        this.bracket = new Bracket(problem, method.outlook(), gapLimit, job);
        if (radii != null) {
            bracket.makeProvisional();
        }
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
        return new Search(posed, radii, method, gapLimit, annealed, job).find();
    }

    /** The pessimistic search, for a problem on the side. It gives no certificate for an infeasible one. */
    public static SearchResult plain(Problem posed, double gapLimit, Job job) {
        Search search = new Search(posed, null, Method.DEFAULT, gapLimit, unused -> {}, job);
        search.certifying = false;
        return search.find();
    }

    private Bracket earned() {
        return tightening == null ? bracket : tightening.earned().bracket();
    }

    private SearchResult finding(Status ending) {
        SearchResult finding = earned().finding(ending);
        return radii == null ? finding : finding.insuring(tightening == null ? radii.most() : tightening.directions());
    }

    private SearchResult find() {
        try {
            searchAndRecover();
            completePlugIn();
            return finding(Status.BEST_FOUND);
        } catch (NoOptimum verdict) {
            return proved(verdict);
        } catch (Stopped stopped) {
            earned().checkProof();
            // Its gap may be closed, but a smaller radius was still to be tried.
            return radii == null
                    ? finding(stopped.status())
                    : finding(stopped.status()).ending(stopped.status());
        }
    }

    private SearchResult proved(NoOptimum verdict) {
        try {
            return SearchResult.without(
                    verdict.status(),
                    certifying && verdict.certificate() instanceof Certificate.None
                            ? Infeasibility.certificate(problem, job)
                            : verdict.certificate());
        } catch (Stopped stopped) {
            return SearchResult.none(stopped.status());
        }
    }

    /** Far vertices are the usual cause of a search that stalls or a proof that fails, so it tries once more without. */
    private void searchAndRecover() {
        boolean provable = method.outlook() == Outlook.PESSIMISTIC;
        for (int round = 0; round < 2; round++) {
            try {
                searchWithinReach();
            } catch (ArithmeticException beyondPrecision) {
                if (bracket.best().isEmpty()) {
                    throw beyondPrecision;
                }
            }
            bracket.checkProof();
            if (!provable
                    || bracket.isClosed()
                    || bracket.best()
                            .filter(best -> problem.farLimits().setAsideAround(best.x()))
                            .isEmpty()) {
                return;
            }
        }
    }

    /** Searches without the far limits, and brings back those that turn out to matter. */
    private void searchWithinReach() {
        FarLimits far = problem.farLimits();
        boolean again = true;
        while (again) {
            again = false;
            try {
                search(far.anyAside() ? whole(problem.over(far.relaxed())) : problem);
            } catch (FarLimits.Reached reached) {
                again = true;
            } catch (NoOptimum verdict) {
                again = verdict.status() == Status.UNBOUNDED && far.restoreNearest();
                if (!again) {
                    throw verdict;
                }
            }
        }
    }

    private void search(Problem near) {
        tightening = null;
        try (LpSolver lp = new LpSolver(near.program(), near.hints(), job)) {
            Prober prober = new Prober(near, lp, bracket);
            Strategy strategy = strategy(prober, method.outlook(), gapLimit, job);
            if (method.search() == SearchKind.ANNEALING && !near.isCertain()) {
                new Annealer(prober, strategy, method, job).run(annealed);
            }
            strategy.run();
            if (radii != null && strategy instanceof Minimax minimax && bracket.isClosed()) {
                tightening = new Tightening(prober, minimax, radii, gapLimit, job);
                tightening.run();
            }
        }
    }

    /** Trusting the estimate may run out to the far limits. If it is beyond precision there, the result goes without. */
    private void completePlugIn() {
        if (earned().plugIn().isPresent() || !problem.farLimits().anyAside()) {
            return;
        }
        double[] costs = problem.costsAt(new double[problem.dimension()]);
        problem.farLimits().restoreAll();
        try (LpSolver lp = new LpSolver(problem.program(), problem.hints(), job)) {
            Oracle oracle = problem.program().hasIntegers()
                    ? new IntegerOracle(problem, lp, Bracket.silent(problem, gapLimit, job), job)
                    : lp;
            if (oracle.maximize(costs) instanceof Answer.Vertex vertex) {
                earned().offerPlugIn((tightening == null
                                ? problem
                                : tightening.earned().problem())
                        .price(vertex.point()));
            }
        } catch (ArithmeticException | NoOptimum beyondPrecision) {
            // The decision and its proof stand.
        }
    }

    private static Problem whole(Problem problem) {
        return problem.program().hasIntegers() ? Integers.withWholeBounds(problem) : problem;
    }

    private static Strategy strategy(Prober prober, Outlook outlook, double gapLimit, Job job) {
        Problem problem = prober.problem();
        if (!problem.program().hasIntegers()) {
            return outlook == Outlook.OPTIMISTIC ? new Climb(prober) : minimax(prober, job);
        }
        if (outlook == Outlook.PESSIMISTIC || problem.isCertain()) {
            return new IntegerMinimax(prober, gapLimit, job);
        }
        return new IntegerClimb(
                new Prober(problem, prober.oracle(), Bracket.silent(problem, gapLimit, job)),
                new Prober(
                        problem, new IntegerOracle(problem, prober.oracle(), prober.bracket(), job), prober.bracket()));
    }

    /** The pessimistic search that takes all variables as continuous. */
    static Strategy minimax(Prober prober, Job job) {
        if (!prober.problem().limits().isEmpty()) {
            return new Cutting(prober.problem(), prober.bracket(), job);
        }
        return switch (prober.problem().region().norm()) {
            case EUCLIDEAN -> new Minimax(prober, job);
            case MAXIMUM -> new BoxMinimax(prober, job);
        };
    }
}
