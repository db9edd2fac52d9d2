package dev.hedgerow.service.metrics;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.solve.Result;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.ExecutorServiceMetrics;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** What the workers do. No label carries users' text. */
@Singleton
public class JobMetrics {
    /** From a tiny LP to the default time limit. */
    private static final Duration[] BUCKETS = DoubleStream.of(
                    1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 600)
            .mapToObj(seconds -> Duration.ofNanos(Math.round(seconds * 1e9)))
            .toArray(Duration[]::new);

    private final MeterRegistry registry;
    private final String group;
    private final AtomicInteger running = new AtomicInteger();
    private final Map<Status, Counter> jobs = new EnumMap<>(Status.class);
    private final Timer wait;
    private final Timer read;
    private final Timer fit;
    private final Timer region;
    private final Timer search;
    private final Counter lpSolves;
    private final Counter replicates;
    private final Counter annealingTrials;
    private final Counter deadLetters;
    private final Counter droppedEvents;
    private final Counter rebalances;
    private final Counter failedPolls;
    private final Counter failedReplies;

    public JobMetrics(MeterRegistry registry, ServiceSettings settings) {
        this.registry = registry;
        this.group = settings.group();
        for (Status status : Status.values()) {
            Counter.Builder counter = Counter.builder("hedgerow.jobs").description("Jobs whose result the broker has");
            jobs.put(status, counter.tag("status", Words.of(status)).register(registry));
        }
        watch("hedgerow.jobs.running", "Jobs that a worker is solving", running::get);
        watch("hedgerow.workers", "Jobs that this instance may solve at once", settings::workers);
        wait = Timer.builder("hedgerow.wait")
                .description("Time from a request's append to the start of its solve")
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
        read = stage(registry, "read");
        fit = stage(registry, "fit");
        region = stage(registry, "region");
        search = stage(registry, "search");
        lpSolves = counter(registry, "hedgerow.lp.solves", "Linear programs solved");
        replicates = counter(registry, "hedgerow.replicates", "Bootstrap and jackknife refits");
        annealingTrials = counter(registry, "hedgerow.annealing.trials", "Trial steps of annealing walks");
        deadLetters = counter(registry, "hedgerow.dead.letters", "Requests copied to the dead letters");
        droppedEvents = counter(registry, "hedgerow.progress.dropped", "Progress events that could not be sent");
        rebalances =
                counter(registry, "hedgerow.rebalances", "Rebalances of the group that this instance took part in");
        failedPolls = counter(registry, "hedgerow.poll.failures", "Fetches of requests that failed");
        failedReplies =
                counter(registry, "hedgerow.reply.failures", "Copies of results that a reply topic did not get");
    }

    /** The same pool, with Micrometer's metrics of an executor. */
    public Executor watchPool(String name, ExecutorService pool) {
        return ExecutorServiceMetrics.monitor(registry, pool, name, "hedgerow");
    }

    public void watchWaiting(Supplier<Number> waiting) {
        watch("hedgerow.jobs.waiting", "Requests fetched and waiting for a worker", waiting);
    }

    public void watch(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }

    /** A gauge that is read across the group's instances. Its label tells deployments apart. */
    public void watchInGroup(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).tag("group", group).register(registry);
    }

    /** The broker's clock may be ahead of ours, and a record of the oldest format has no time. */
    public void waitedSince(long appendedMillis) {
        if (appendedMillis >= 0) {
            wait.record(Duration.ofMillis(Math.max(0, System.currentTimeMillis() - appendedMillis)));
        }
    }

    public void read(Duration time) {
        read.record(time);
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

    /** The method is null for a request that was never read. */
    public void delivered(Status status, @Nullable Method method) {
        Objects.requireNonNull(jobs.get(status)).increment();
        if (method != null) {
            Counter.builder("hedgerow.method.jobs")
                    .description("Jobs whose result the broker has, by the method asked for")
                    .tag("estimator", Words.of(method.estimator()))
                    .tag("region", Words.of(method.region()))
                    .tag("search", Words.of(method.search()))
                    .tag("outlook", Words.of(method.outlook()))
                    .tag("status", Words.of(status))
                    .register(registry)
                    .increment();
        }
    }

    public void deadLettered() {
        deadLetters.increment();
    }

    public void rebalanced() {
        rebalances.increment();
    }

    public void pollFailed() {
        failedPolls.increment();
    }

    public void replyFailed() {
        failedReplies.increment();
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
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
    }

    private static Counter counter(MeterRegistry registry, String name, String description) {
        return Counter.builder(name).description(description).register(registry);
    }
}
