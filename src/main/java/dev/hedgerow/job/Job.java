package dev.hedgerow.job;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Goes down with one solve at a time, to take its progress and warnings and to tell it to stop.
 *
 * <p>Any thread may cancel. The listener is called on the solving thread, and must not block.
 */
@Api
public final class Job {
    private static final int UNTHINNED_EVENTS = 1_000;
    private static final long THINNED_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Consumer<Progress> listener;
    private final LongSupplier nanoTime;
    private final List<Warning> warnings = new ArrayList<>();
    private final Map<Count, Integer> counts = new EnumMap<>(Count.class);

    private volatile boolean cancelled;
    private volatile long startNanos;
    private volatile long allowedNanos = Long.MAX_VALUE;
    private volatile Crew crew = Crew.SHARED;
    private @Nullable Job parent;
    private long events;
    private long lastEventNanos;
    private Phase phase = Phase.STARTED;
    private volatile @Nullable String constraint;

    /** The kinds of work that a job counts. */
    public enum Count {
        ITERATIONS,
        LP_SOLVES,
        REPLICATES,
        SINGULAR_RESAMPLES,
        ANNEALING_TRIALS
    }

    /** A job that nobody watches. */
    public Job() {
        this(progress -> {});
    }

    public Job(Consumer<Progress> listener) {
        this(listener, System::nanoTime);
    }

    public Job(Consumer<Progress> listener, LongSupplier nanoTime) {
        this.listener = listener;
        this.nanoTime = nanoTime;
        this.startNanos = nanoTime.getAsLong();
    }

    /** Asks the solve to end with the best decision so far. It may be called before the solve starts, and holds for good. */
    public void cancel() {
        cancelled = true;
    }

    /** Gives the job's parallel work to this crew, and not to the shared one. */
    public Job using(Crew own) {
        crew = own;
        return this;
    }

    public Crew crew() {
        return crew;
    }

    /** Starts the clock, with this much time to go, and forgets the warnings and counts of any earlier solve. */
    public void start(double seconds) {
        if (events > 0) {
            forget();
        }
        startNanos = nanoTime.getAsLong();
        allowedNanos = (long) (seconds * 1e9);
        report(Progress.of(Phase.STARTED));
    }

    /** Starts another solve on the same clock, without the warnings and counts of the one before. */
    public void restart(Progress.Attempt attempt) {
        forget();
        report(Progress.of(attempt));
    }

    private void forget() {
        synchronized (warnings) {
            warnings.clear();
        }
        counts.clear();
        events = 0;
    }

    /** A job for work on the side, whose progress and counts nobody sees. It stops after this long, or with this one. */
    public Job aside(double seconds) {
        Job aside = new Job(progress -> {}, nanoTime).using(crew);
        aside.parent = this;
        aside.start(seconds);
        return aside;
    }

    /** Seconds since the start. */
    public double seconds() {
        return (nanoTime.getAsLong() - startNanos) / 1e9;
    }

    public boolean shouldStop() {
        return cancelled || (parent != null && parent.shouldStop()) || nanoTime.getAsLong() - startNanos > allowedNanos;
    }

    /** Every loop that can run long calls this; it throws {@link Stopped} when the job should stop. */
    public void checkpoint() {
        if (shouldStop()) {
            throw new Stopped(isCancelled() ? Status.CANCELLED : Status.TIME_LIMIT);
        }
    }

    private boolean isCancelled() {
        return cancelled || (parent != null && parent.isCancelled());
    }

    /** Passes on a job's first thousand events, then ten a second, and always the first of a phase. */
    public void report(Progress progress) {
        long now = nanoTime.getAsLong();
        if (events < UNTHINNED_EVENTS || progress.phase() != phase || now - lastEventNanos >= THINNED_INTERVAL_NANOS) {
            events++;
            lastEventNanos = now;
            phase = progress.phase();
            listener.accept(progress);
        }
    }

    /** Adds a warning with these facts and its code's usual remedy. */
    public void warn(String code, String facts) {
        warn(Warning.of(code, facts));
    }

    /** Adds a warning to the result, once. */
    public void warn(Warning given) {
        Warning warning = constraint == null ? given : given.concerning(constraint);
        synchronized (warnings) {
            if (!warnings.contains(warning)) {
                warnings.add(warning);
            }
        }
    }

    /** Makes each warning that the work gives one about this estimated constraint. */
    public <T> T concerning(String name, Supplier<T> work) {
        constraint = name;
        try {
            return work.get();
        } finally {
            constraint = null;
        }
    }

    public List<Warning> warnings() {
        synchronized (warnings) {
            return List.copyOf(warnings);
        }
    }

    /** Counts work; for the solving thread only. */
    public void add(Count kind, int amount) {
        counts.merge(kind, amount, Integer::sum);
    }

    public int count(Count kind) {
        return counts.getOrDefault(kind, 0);
    }
}
