package dev.hedgerow.service.worker;

import dev.hedgerow.service.attempts.Attempts;
import dev.hedgerow.service.control.Cancellations;
import dev.hedgerow.service.control.ControlFeed;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.metrics.JobMetrics;
import dev.hedgerow.service.telemetry.JobTrace;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.TracerProvider;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.ConfigProvider;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/** Ties the {@link Dispatcher} to the requests channel: records, rebalances, commits and shutdown. */
@Singleton
@Identifier("request-intake")
public class RequestIntake implements KafkaConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(RequestIntake.class);
    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(250);
    private static final Duration COMMIT_TIMEOUT = Duration.ofSeconds(3);

    private final KafkaClientService clients;
    private final Dispatcher dispatcher;
    private final Cancellable commits;
    private final Attempts attempts;
    private final ControlFeed control;
    private final CompletableFuture<Void> working;
    private final Duration grace;
    private volatile boolean joined;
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
        Throttle throttle = new Throttle(
                () -> consumer().pause().subscribeAsCompletionStage(),
                () -> consumer().resume().subscribeAsCompletionStage());
        grace = Duration.ofSeconds(settings.graceSeconds());
        attempts = new Attempts(
                settings,
                record -> clients.<String, byte[]>getProducer(Channels.RESULTS)
                        .send(record)
                        .subscribeAsCompletionStage());
        MemoryBudget budget = MemoryBudget.ofThisProcess();
        Cancellations cancellations = new Cancellations();
        dispatcher = new Dispatcher(
                settings.workers(),
                budget,
                cancellations,
                new SolveGuard(
                        task -> new JobRun(task, new JobTrace(live, task.record()), publisher, metrics),
                        attempts,
                        budget,
                        settings.maxSeconds()),
                PollGate::setFull);
        PollGate.pauseBy(throttle);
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

    /** Runs on the event loop, and only queues the record. The channel's own commits are off. */
    @Incoming(Channels.REQUESTS)
    void receive(ConsumerRecord<byte[], byte[]> record) {
        dispatcher.accept(record);
        PollGate.arrived();
    }

    /** Whether this instance has joined its group, knows the cancels so far, and is not shutting down. */
    public boolean takingRequests() {
        return joined && working.isDone() && !stopping;
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        attempts.assign(partitions);
        dispatcher.assign(partitions, lastCommits(consumer, partitions));
        joined = true;
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        commitNow(consumer, dispatcher.revoke(partitions));
        attempts.release(partitions);
    }

    /** The partitions may have a new owner already, so nothing more is written for them. */
    @Override
    public void onPartitionsLost(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        attempts.drop(partitions);
        dispatcher.revoke(partitions);
    }

    /** Runs before the channels close, while results can still be sent and offsets committed. */
    void stop(@Observes @Priority(1) ShutdownEvent event) {
        stopping = true;
        if (joined) {
            dispatcher.stop(grace);
            attempts.close();
            consumer()
                    .runOnPollingThread((Consumer<byte[], byte[]> consumer) -> {
                        commitNow(consumer, dispatcher.uncommitted());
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

    private void commitNow(Consumer<?, ?> consumer, Map<TopicPartition, OffsetAndMetadata> offsets) {
        if (offsets.isEmpty()) {
            return;
        }
        try {
            consumer.commitSync(offsets, COMMIT_TIMEOUT);
            dispatcher.committed(offsets);
        } catch (KafkaException e) {
            LOG.warnf("Could not commit %s, so some finished jobs will run again: %s", offsets.keySet(), e.toString());
        }
    }

    private KafkaConsumer<byte[], byte[]> consumer() {
        return clients.getConsumer(Channels.REQUESTS);
    }
}
