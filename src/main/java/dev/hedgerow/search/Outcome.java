package dev.hedgerow.search;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.search.problem.FarLimits;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.strategy.NoOptimum;
import dev.hedgerow.search.strategy.SearchBounds;
import org.jspecify.annotations.Nullable;

/**
 * How one attempt at a search ended. The decision and the bound that it found are in its {@link SearchBounds}.
 *
 * @param result the status, and the certificate if there is no optimum
 * @param failure the cause, if precision was lost
 */
record Outcome(Kind kind, SearchResult result, @Nullable ArithmeticException failure) {
    enum Kind {
        FINISHED,
        INFEASIBLE,
        UNBOUNDED,
        FAR_LIMIT_REACHED,
        PRECISION_LOST,
        STOPPED
    }

    /** Runs an attempt. Its inner loops can end it early, by one of the exceptions that are caught here. */
    static Outcome of(Runnable attempt) {
        SearchResult open = SearchResult.none(Status.BEST_FOUND);
        try {
            attempt.run();
            return new Outcome(Kind.FINISHED, open, null);
        } catch (NoOptimum verdict) {
            Kind kind = verdict.status() == Status.UNBOUNDED ? Kind.UNBOUNDED : Kind.INFEASIBLE;
            return new Outcome(kind, SearchResult.without(verdict.status(), verdict.certificate()), null);
        } catch (FarLimits.Reached reached) {
            return new Outcome(Kind.FAR_LIMIT_REACHED, open, null);
        } catch (ArithmeticException failure) {
            return new Outcome(Kind.PRECISION_LOST, open, failure);
        } catch (Stopped stopped) {
            return new Outcome(Kind.STOPPED, SearchResult.none(stopped.status()), null);
        }
    }
}
