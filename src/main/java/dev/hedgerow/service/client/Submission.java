package dev.hedgerow.service.client;

import dev.hedgerow.format.ProgressEvent;
import dev.hedgerow.job.Phase;
import dev.hedgerow.solve.Result;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One request in flight. Its result follows its last progress event, although the two travel on different topics. */
final class Submission {
    /** Progress may be dropped, so the last event is not waited for longer than this. */
    private static final Duration LAST_EVENT_WAIT = Duration.ofSeconds(2);

    private final CompletableFuture<Result> answer = new CompletableFuture<>();
    private final CompletableFuture<Boolean> lastEvent = new CompletableFuture<>();
    private final @Nullable Consumer<ProgressEvent> listener;

    Submission(@Nullable Consumer<ProgressEvent> listener) {
        this.listener = listener;
        if (listener == null) {
            lastEvent.complete(true);
        }
    }

    CompletableFuture<Result> answer() {
        return answer;
    }

    boolean wantsProgress() {
        return !lastEvent.isDone();
    }

    void progress(ProgressEvent event) {
        if (listener != null) {
            listener.accept(event);
        }
        if (event.progress().phase() == Phase.FINISHED) {
            lastEvent.complete(true);
        }
    }

    void result(Result result) {
        var unused = lastEvent
                .completeOnTimeout(false, LAST_EVENT_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                .thenRun(() -> answer.complete(result));
    }

    void fail(Throwable failure) {
        answer.completeExceptionally(failure);
    }
}
