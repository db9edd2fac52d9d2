package dev.hedgerow.service.worker;

import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Status;
import dev.hedgerow.service.attempts.AttemptBook;
import dev.hedgerow.service.attempts.Attempts;
import dev.hedgerow.solve.Footprint;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jboss.logging.Logger;

/** The steps that guard a solve: the request's past, its mark as running, reading, admission and the time cap. */
final class SolveGuard implements Dispatcher.Handler {
    private static final Logger LOG = Logger.getLogger(SolveGuard.class);
    private static final long LOOK_UP_MILLIS = 50;

    private final Function<HeldRequest, JobRun> runs;
    private final Attempts attempts;
    private final MemoryBudget budget;
    private final int maxSeconds;

    SolveGuard(Function<HeldRequest, JobRun> runs, Attempts attempts, MemoryBudget budget, int maxSeconds) {
        this.runs = runs;
        this.attempts = attempts;
        this.budget = budget;
        this.maxSeconds = maxSeconds;
    }

    @Override
    public Optional<CompletionStage<Void>> run(HeldRequest task, Predicate<Resources> admit) {
        Attempts.Holding holding = await(attempts.holding(task.partition()), task);
        AttemptBook book = holding.book();
        long offset = task.record().offset();
        AttemptBook.Verdict verdict = book.verdict(offset);
        if (verdict == AttemptBook.Verdict.NEVER_AGAIN) {
            String message =
                    "Instances died four times while running this job, twice with no other job beside it, so it is not tried again. The likely cause is too little memory.";
            return Optional.of(runs.apply(task).answer(Result.failed(null, message)));
        }
        boolean alone = verdict == AttemptBook.Verdict.ALONE;
        if (alone && !admit.test(budget.toRead(task.size()).max(Resources.SOLITUDE))) {
            return Optional.empty();
        }
        try {
            await(book.begin(offset, alone, offset < holding.inheritedEnd()), task);
            return answerWhateverHappens(task, admit);
        } finally {
            CompletableFuture<Void> unmarked = book.end(offset);
            if (alone) {
                // Else a death that the next job causes could be counted against this one.
                await(unmarked, task);
            }
        }
    }

    @Override
    public CompletionStage<Void> dismiss(HeldRequest task) {
        return runs.apply(task).answer(Result.empty(null, Status.CANCELLED, null));
    }

    /** Writing a large result can run out of memory, and a request with no result holds back every later commit. */
    private Optional<CompletionStage<Void>> answerWhateverHappens(HeldRequest task, Predicate<Resources> admit) {
        try {
            return readAndSolve(task, admit);
        } catch (RuntimeException | Error e) {
            LOG.errorf(e, "Unexpected error in request %s", task.position());
            return Optional.of(
                    runs.apply(task).answer(Result.failed(null, "The worker could not finish the job: " + e)));
        }
    }

    private Optional<CompletionStage<Void>> readAndSolve(HeldRequest task, Predicate<Resources> admit) {
        JobRun run = runs.apply(task);
        run.read();
        Request request = run.request();
        try {
            if (request != null && !admit.test(budget.toSolve(Footprint.of(request), task.size()))) {
                return Optional.empty();
            }
        } catch (Rejection tooLarge) {
            return Optional.of(run.answer(Result.rejected(null, tooLarge)));
        }
        return Optional.of(run.solve(maxSeconds));
    }

    /** Waits for the broker, however long it is away, unless the task is given up. */
    private static <T> T await(CompletableFuture<T> future, HeldRequest task) {
        while (!task.abandoned()) {
            try {
                return future.get(LOOK_UP_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                LOG.tracef("Request %s waits for the attempts topic.", task.position());
            } catch (ExecutionException e) {
                throw new IllegalStateException(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        throw new CancellationException();
    }
}
