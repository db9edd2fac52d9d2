package dev.hedgerow.service.worker;

import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.metrics.JobMetrics;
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
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/** Ties the {@link Dispatcher} to the requests channel: records, rebalances, commits and shutdown. */
@Singleton
@Identifier("request-intake")
public class RequestIntake implements KafkaConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(RequestIntake.class);
    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(250);
    private static final Duration COMMIT_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration SHUTDOWN_GRACE = Duration.ofSeconds(10);

    private final KafkaClientService clients;
    private final Dispatcher dispatcher;
    private final Cancellable commits;
    private volatile boolean joined;
    private volatile boolean stopping;

    RequestIntake(ServiceSettings settings, KafkaClientService clients, JobRunner runner, JobMetrics metrics) {
        this.clients = clients;
        Throttle throttle = new Throttle(
                () -> consumer().pause().subscribeAsCompletionStage(),
                () -> consumer().resume().subscribeAsCompletionStage());
        dispatcher = new Dispatcher(settings.workers(), runner::run, throttle);
        dispatcher.start();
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
    }

    /** Whether this instance has joined its group and is not shutting down. */
    public boolean takingRequests() {
        return joined && !stopping;
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        dispatcher.assign(partitions);
        joined = true;
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        commitNow(consumer, dispatcher.revoke(partitions));
    }

    /** Runs before the channels close, while results can still be sent and offsets committed. */
    void stop(@Observes @Priority(1) ShutdownEvent event) {
        stopping = true;
        if (joined) {
            dispatcher.stop(SHUTDOWN_GRACE);
            consumer()
                    .runOnPollingThread((Consumer<byte[], byte[]> consumer) -> {
                        commitNow(consumer, dispatcher.uncommitted());
                    })
                    .await()
                    .atMost(COMMIT_TIMEOUT.multipliedBy(2));
        }
        commits.cancel();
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
