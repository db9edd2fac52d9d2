package dev.hedgerow.service.worker;

import dev.hedgerow.service.attempts.Attempts;
import dev.hedgerow.service.control.Cancellations;
import dev.hedgerow.service.control.ControlFeed;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.service.metrics.JobMetrics;
import dev.hedgerow.service.telemetry.JobTrace;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.TracerProvider;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.eclipse.microprofile.config.ConfigProvider;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/**
 * Ties the {@link Dispatcher} to the requests channel: records, rebalances, commits and shutdown. It commits on the
 * plain consumer, since SmallRye's strategies cannot write the answered ranges.
 */
@Singleton
@Identifier("request-intake")
public class RequestIntake implements KafkaConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(RequestIntake.class);
    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(250);
    private static final Duration COMMIT_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration WAIT_FOR_ROOM = Duration.ofMillis(200);
    private static final String POOL = "solver";

    private final KafkaClientService clients;
    private final Dispatcher dispatcher;
    private final Cancellable commits;
    private final Attempts attempts;
    private final ControlFeed control;
    private final CompletableFuture<Void> working;
    private final Duration grace;
    private volatile boolean joined;
    private volatile boolean stopping;
    private volatile boolean failed;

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
        Executor pool = metrics.watchPool(POOL, pool(settings.workers()));
        dispatcher = new Dispatcher(settings.workers(), pool, budget, cancellations, guard);
        control = new ControlFeed(settings, cancellations, dispatcher::applyCancellations);
        // No job starts before the cancels that may concern it are known.
        working = control.start().thenRun(dispatcher::start);
        metrics.watchWaiting(dispatcher::waiting);
        commits = Multi.createFrom()
                .ticks()
                .every(COMMIT_INTERVAL)
                .onOverflow()
                .drop()
                .onItem()
                .transformToUniAndConcatenate(tick -> commitInBackground())
                .subscribe()
                .with(ignored -> {});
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

    void subscribe(@Observes StartupEvent event, @Channel(Channels.REQUESTS) Multi<Message<byte[]>> requests) {
        requests.map(RequestIntake::recordOf).subscribe().with(dispatcher::accept, this::giveUp);
    }

    @SuppressWarnings("unchecked") // The channel's deserializers give bytes.
    private static ConsumerRecord<byte[], byte[]> recordOf(Message<byte[]> message) {
        return message.getMetadata(IncomingKafkaRecordMetadata.class)
                .orElseThrow()
                .getRecord();
    }

    /** A failed poll may have dropped records, so it is not repeated. Other instances get the partitions at once. */
    private void giveUp(Throwable failure) {
        failed = true;
        LOG.errorf(
                "Cannot read requests, so this instance takes no more until it is restarted: %s (%s)",
                failure.getMessage(), SetupException.rootMessage(failure));
        onPollingThread(Consumer::unsubscribe);
    }

    /**
     * Runs on the polling thread, and holds it until there is room. Behind small jobs that takes a moment. Only if the
     * queue stays full is the consumer paused, since it then takes a whole poll to resume. Paused, it stays in its group.
     */
    void fetched(ConsumerRecords<byte[], byte[]> records) {
        CompletableFuture<Void> room = dispatcher.room();
        if (!room.isDone()
                && !room.thenApply(free -> true)
                        .completeOnTimeout(false, WAIT_FOR_ROOM.toMillis(), TimeUnit.MILLISECONDS)
                        .join()) {
            regulate(consumer().unwrap());
        }
        dispatcher.expect(records);
    }

    private void regulate(Consumer<?, ?> consumer) {
        CompletableFuture<Void> room = dispatcher.room();
        if (room.isDone()) {
            consumer.resume(consumer.paused());
        } else {
            consumer.pause(consumer.assignment());
            var unused = room.thenRun(() -> onPollingThread(this::regulate));
        }
    }

    private void onPollingThread(java.util.function.Consumer<Consumer<byte[], byte[]>> action) {
        consumer()
                .runOnPollingThread(action)
                .subscribe()
                .with(done -> {}, failure -> LOG.debug("The consumer is closed", failure));
    }

    Dispatcher dispatcher() {
        return dispatcher;
    }

    /** Whether this instance has joined its group, knows the cancels so far, and is not shutting down. */
    public boolean takingRequests() {
        return joined && working.isDone() && !stopping && !failed;
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        attempts.assign(partitions);
        dispatcher.assign(partitions, lastCommits(consumer, partitions));
        regulate(consumer);
        joined = true;
    }

    /**
     * SmallRye reports lost partitions here too. They may have a new owner, whose attempts must not be overwritten, so
     * the commit serves as the test: the broker takes it only from a member of the group.
     */
    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        if (commitNow(consumer, dispatcher.revoke(partitions))) {
            attempts.release(partitions);
        } else {
            attempts.drop(partitions);
        }
    }

    /** Runs before the channels close, while results can still be sent and offsets committed. */
    void stop(@Observes @Priority(1) ShutdownEvent event) {
        stopping = true;
        if (joined) {
            dispatcher.stop(grace);
            attempts.close();
            consumer()
                    .runOnPollingThread((Consumer<byte[], byte[]> consumer) -> {
                        commitNow(consumer, dispatcher.revoke(consumer.assignment()));
                    })
                    .ifNoItem()
                    .after(COMMIT_TIMEOUT.multipliedBy(2))
                    .fail()
                    .onFailure()
                    .recoverWithNull()
                    .await()
                    .indefinitely();
        }
        control.close();
        commits.cancel();
    }

    /** Without them, answered requests beyond a commit merely run again. */
    private static Map<TopicPartition, OffsetAndMetadata> lastCommits(
            Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        try {
            return consumer.committed(Set.copyOf(partitions), COMMIT_TIMEOUT);
        } catch (KafkaException e) {
            return Map.of();
        }
    }

    /** Offsets are read on the polling thread, where no rebalance can come between reading and committing them. */
    private Uni<Void> commitInBackground() {
        if (dispatcher.uncommitted().isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        return consumer()
                .runOnPollingThread((Consumer<byte[], byte[]> consumer) -> {
                    consumer.commitAsync(dispatcher.uncommitted(), (offsets, failure) -> {
                        if (failure == null) {
                            dispatcher.committed(offsets);
                            offsets.forEach((partition, commit) -> attempts.committed(partition, commit.offset()));
                        }
                    });
                })
                // Whatever failed is still uncommitted, so the next tick tries it again.
                .onFailure()
                .recoverWithNull();
    }

    /** Whether the broker's answer shows that this instance is still a member of its group. */
    private boolean commitNow(Consumer<?, ?> consumer, Map<TopicPartition, OffsetAndMetadata> offsets) {
        if (offsets.isEmpty()) {
            return false;
        }
        try {
            consumer.commitSync(offsets, COMMIT_TIMEOUT);
            dispatcher.committed(offsets);
            return true;
        } catch (KafkaException e) {
            LOG.warnf("Could not commit %s, so some finished jobs may run again: %s", offsets.keySet(), e.toString());
            return e instanceof RebalanceInProgressException;
        }
    }

    private KafkaConsumer<byte[], byte[]> consumer() {
        return clients.getConsumer(Channels.REQUESTS);
    }
}
