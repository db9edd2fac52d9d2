package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.region.Box;
import java.util.function.Consumer;

/** Finds the best decision for a problem. */
public final class Search {
    private Search() {}

    /**
     * Runs the method's search. A job that is stopped gives the best decision so far.
     *
     * @param annealed takes the annealing settings as used, if there is a walk
     */
    public static Finding run(Problem posed, Method method, double gapLimit, Consumer<Annealing> annealed, Job job) {
        Problem problem = posed.program().hasIntegers() ? Integers.withWholeBounds(posed) : posed;
        Bracket bracket = new Bracket(problem, method.outlook(), gapLimit, job);
        try (LpSolver lp = new LpSolver(problem.program(), problem.typicalCosts(), job)) {
            Prober prober = new Prober(problem, lp, bracket);
            Strategy strategy = strategy(prober, method.outlook(), gapLimit, job);
            if (method.search() == SearchKind.ANNEALING && !problem.isCertain()) {
                new Annealer(prober, strategy, method, job).run(annealed);
            }
            strategy.run();
            return bracket.finding(Status.BEST_FOUND);
        } catch (NoOptimum verdict) {
            return Finding.none(verdict.status());
        } catch (Stopped stopped) {
            return bracket.finding(stopped.status());
        }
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
        return prober.problem().region() instanceof Box ? new BoxMinimax(prober, job) : new Minimax(prober, job);
    }
}
