package dev.hedgerow.service.worker;

import java.time.Duration;
import java.util.function.LongSupplier;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;

/** Decides whether a failed fetch is worth another try. Only {@link #recent} may be called from another thread. */
final class FetchFailures {
    /** Failures that are further apart than this are separate faults. */
    private static final Duration SPELL = Duration.ofSeconds(15);

    private static final Duration RECENT = Duration.ofSeconds(3);

    private final Duration patience;
    private final LongSupplier nanoTime;
    private long firstNanos;
    private volatile long lastNanos;

    FetchFailures(Duration patience, LongSupplier nanoTime) {
        this.patience = patience;
        this.nanoTime = nanoTime;
        this.lastNanos = nanoTime.getAsLong() - SPELL.toNanos();
    }

    /** Notes a failure. Access can return, as when credentials rotate, but a library that does not load will not. */
    boolean mayPass(Throwable failure) {
        long now = nanoTime.getAsLong();
        firstNanos = now - lastNanos >= SPELL.toNanos() ? now : firstNanos;
        lastNanos = now;
        boolean passing = failure instanceof AuthorizationException
                || failure instanceof AuthenticationException
                || failure instanceof RetriableException
                || failure instanceof OutOfMemoryError;
        return passing && now - firstNanos < patience.toNanos();
    }

    boolean recent() {
        return nanoTime.getAsLong() - lastNanos < RECENT.toNanos();
    }
}
