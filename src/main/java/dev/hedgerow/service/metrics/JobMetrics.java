package dev.hedgerow.service.metrics;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.solve.Result;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** What the workers do. Every series exists from the start, and no label carries users' text. */
@Singleton
public class JobMetrics {
    private final MeterRegistry registry;
    private final AtomicInteger running = new AtomicInteger();
    private final Map<Status, Counter> jobs = new EnumMap<>(Status.class);
    private final Timer fit;
    private final Timer region;
    private final Timer search;
    private final Counter lpSolves;
    private final Counter replicates;
    private final Counter annealingTrials;
    private final Counter deadLetters;
    private final Counter droppedEvents;

    public JobMetrics(MeterRegistry registry) {
        this.registry = registry;
        for (Status status : Status.values()) {
            jobs.put(
                    status,
                    Counter.builder("hedgerow.jobs")
                            .description("Jobs whose result the broker has")
                            .tag("status", Words.of(status))
                            .register(registry));
        }
        Gauge.builder("hedgerow.jobs.running", running::get)
                .description("Jobs that a worker is solving")
                .register(registry);
        fit = stage(registry, "fit");
        region = stage(registry, "region");
        search = stage(registry, "search");
        lpSolves = counter(registry, "hedgerow.lp.solves", "Linear programs solved");
        replicates = counter(registry, "hedgerow.replicates", "Bootstrap and jackknife refits");
        annealingTrials = counter(registry, "hedgerow.annealing.trials", "Trial steps of annealing walks");
        deadLetters = counter(registry, "hedgerow.dead.letters", "Requests copied to the dead letters");
        droppedEvents = counter(registry, "hedgerow.progress.dropped", "Progress events that could not be sent");
    }

    public void watchWaiting(Supplier<Number> waiting) {
        Gauge.builder("hedgerow.jobs.waiting", waiting)
                .description("Requests fetched and waiting for a worker")
                .register(registry);
    }

    /** Counts a job as running while it is solved, and then its work. */
    public Result measure(Supplier<Result> solve) {
        running.incrementAndGet();
        try {
            Result result = solve.get();
            Result.Work work = result.work();
            record(fit, work.fitSeconds());
            record(region, work.regionSeconds());
            record(search, work.searchSeconds());
            lpSolves.increment(work.lpSolves());
            replicates.increment(work.replicates());
            annealingTrials.increment(work.annealingTrials());
            return result;
        } finally {
            running.decrementAndGet();
        }
    }

    public void delivered(Status status) {
        Objects.requireNonNull(jobs.get(status)).increment();
    }

    public void deadLettered() {
        deadLetters.increment();
    }

    public void droppedEvent() {
        droppedEvents.increment();
    }

    /** A stage that the job never reached is not a stage that took no time. */
    private static void record(Timer stage, double seconds) {
        if (seconds > 0) {
            stage.record(Duration.ofNanos((long) (seconds * 1e9)));
        }
    }

    private static Timer stage(MeterRegistry registry, String name) {
        return Timer.builder("hedgerow.stage")
                .description("Time in each stage of a solve")
                .tag("stage", name)
                .register(registry);
    }

    private static Counter counter(MeterRegistry registry, String name, String description) {
        return Counter.builder(name).description(description).register(registry);
    }
}
