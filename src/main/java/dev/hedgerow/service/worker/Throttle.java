package dev.hedgerow.service.worker;

import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;

/**
 * Brings a consumer to the state, paused or not, that was last asked for. It makes one change at a time, because
 * SmallRye loses a pause that overlaps a resume. A paused consumer still polls, and so stays in its group.
 */
final class Throttle {
    private final Supplier<CompletionStage<?>> pause;
    private final Supplier<CompletionStage<?>> resume;
    private boolean wanted;
    private boolean applied;
    private boolean changing;

    Throttle(Supplier<CompletionStage<?>> pause, Supplier<CompletionStage<?>> resume) {
        this.pause = pause;
        this.resume = resume;
    }

    synchronized void setPaused(boolean paused) {
        wanted = paused;
        if (!changing && wanted != applied) {
            changing = true;
            var unused = (paused ? pause : resume)
                    .get()
                    .whenComplete((ignored, failure) -> changed(paused, failure == null));
        }
    }

    /** A change that failed is tried again at the next call, not here: a closed consumer would fail for ever. */
    private synchronized void changed(boolean paused, boolean succeeded) {
        changing = false;
        if (succeeded) {
            applied = paused;
            setPaused(wanted);
        }
    }
}
