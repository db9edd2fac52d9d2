package dev.hedgerow.service.worker;

import dev.hedgerow.service.attempts.Attempts;
import dev.hedgerow.service.control.Cancellations;
import dev.hedgerow.service.control.ControlFeed;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.Topics;
import dev.hedgerow.service.metrics.JobMetrics;
import dev.hedgerow.service.telemetry.JobTrace;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.TracerProvider;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Multi;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.eclipse.microprofile.config.ConfigProvider;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.jspecify.annotations.Nullable;

/** Sets up the {@link Dispatcher} with its worker pool and a {@link RequestConsumer} for each request topic, and stops them in order. */
@Singleton
@Identifier("request-intake")
public class RequestIntake {
    private static final int EXIT_STATUS = 1;
    private static final String POOL = "solver";

    private final KafkaClientService clients;
    private final Dispatcher dispatcher;
    private final Map<String, RequestConsumer> byChannel = new LinkedHashMap<>();
    private final Attempts attempts;
    private final ControlFeed control;
    private final CompletableFuture<Void> working;
    private final Duration grace;

    private volatile boolean stopping;

    RequestIntake(
            ServiceSettings settings,
            KafkaClientService clients,
            Publisher publisher,
            JobMetrics metrics,
            Tracer tracer) {
        // A disabled SDK still makes up span ids, which would point readers to spans that nobody has.
        Tracer live = ConfigProvider.getConfig().getValue("quarkus.otel.sdk.disabled", Boolean.class)
                ? TracerProvider.noop().get("hedgerow")
                : tracer;
        this.clients = clients;
        grace = Duration.ofSeconds(settings.graceSeconds());
        attempts = new Attempts(settings, publisher::send);
        MemoryBudget budget = MemoryBudget.ofThisProcess();
        Cancellations cancellations = new Cancellations();
        Function<HeldRequest, JobRun> runs =
                task -> new JobRun(task, new JobTrace(live, task.record()), publisher, metrics);
        SolveGuard guard = new SolveGuard(runs, attempts, budget, settings.maxSeconds());
        Executor pool = metrics.watchPool(POOL, pool(settings.workers() + 1));
        dispatcher = new Dispatcher(settings.workers(), pool, budget, cancellations, guard);
        control = new ControlFeed(settings, cancellations, dispatcher::applyCancellations);
        // No job starts before the cancels that may concern it are known.
        working = control.start().thenRun(dispatcher::start);
        metrics.watchWaiting(dispatcher::waiting);
        metrics.watch(
                "hedgerow.results.undelivered",
                "Results that the broker has not acknowledged",
                dispatcher::undelivered);
        Topics topics = settings.topics();
        byChannel.put(
                Channels.REQUESTS,
                new RequestConsumer(Lane.ORDINARY, topics.requests(), settings, dispatcher, attempts, metrics));
        if (topics.priority() != null) {
            byChannel.put(
                    Channels.PRIORITY,
                    new RequestConsumer(Lane.URGENT, topics.priority(), settings, dispatcher, attempts, metrics));
        }
    }

    /** The dispatcher never submits more jobs than there are workers. */
    private static ExecutorService pool(int workers) {
        AtomicInteger threads = new AtomicInteger();
        return new ThreadPoolExecutor(
                workers, workers, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(workers), work -> {
                    Thread thread = new Thread(work, POOL + "-" + threads.incrementAndGet());
                    thread.setDaemon(true);
                    return thread;
                });
    }

    /** Naming the channels makes SmallRye set up their consumers. */
    void start(
            @Observes StartupEvent event,
            @Channel(Channels.REQUESTS) Multi<byte[]> requests,
            @Channel(Channels.PRIORITY) Multi<byte[]> urgent) {
        byChannel.forEach((channel, consumer) ->
                consumer.start(clients.getConsumer(channel), () -> Quarkus.asyncExit(EXIT_STATUS)));
    }

    /** Null for a channel that is not in use. */
    RunningJobsAssignor.@Nullable Member member(String channel) {
        return byChannel.get(channel);
    }

    Dispatcher dispatcher() {
        return dispatcher;
    }

    /** Whether this instance has joined its group, can fetch, knows the cancels so far, and is not shutting down. */
    public boolean takingRequests() {
        return working.isDone() && !stopping && byChannel.values().stream().allMatch(RequestConsumer::fetching);
    }

    /** Runs before the channels close, while results can still be sent and offsets committed. */
    void stop(@Observes @Priority(1) ShutdownEvent event) {
        stopping = true;
        dispatcher.stop(grace);
        attempts.close();
        byChannel.values().forEach(RequestConsumer::stop);
        control.close();
    }
}
