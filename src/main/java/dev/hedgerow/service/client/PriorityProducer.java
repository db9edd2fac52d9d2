package dev.hedgerow.service.client;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes to the priority topic, one record at a time. A Kafka producer keeps asking for the metadata of each topic that it has
 * written to, and so creates a deleted one again where the broker allows that. This one is therefore closed when it is idle.
 */
final class PriorityProducer implements AutoCloseable {
    private static final Executor AFTER_IDLING = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS);

    private final Map<String, Object> config;
    private final Duration patience;
    private final ReentrantLock turn = new ReentrantLock(true);
    private volatile @Nullable KafkaProducer<String, byte[]> producer;
    private long sends;

    PriorityProducer(Map<String, Object> config, Duration patience) {
        this.config = config;
        this.patience = patience;
    }

    /**
     * Waits for the broker's answer. Throws {@link KafkaException} if it is unknown whether the topic has the record.
     *
     * @return empty if the broker refused the record, so that it is safe to send it elsewhere
     */
    Optional<RecordMetadata> send(ProducerRecord<String, byte[]> record, Consumer<RecordMetadata> onAppend) {
        try {
            if (!turn.tryLock(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new TimeoutException("Earlier urgent requests are not yet acknowledged.");
            }
            try {
                Optional<RecordMetadata> appended = write(record);
                appended.ifPresent(onAppend);
                return appended;
            } finally {
                long last = ++sends;
                AFTER_IDLING.execute(() -> closeIfIdleSince(last));
                turn.unlock();
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Waits for the sends that have begun. */
    @SuppressWarnings("LockNotBeforeTry") // Nothing runs under the lock.
    void flush() {
        turn.lock();
        turn.unlock();
    }

    @Override
    public void close() {
        KafkaProducer<String, byte[]> open = producer;
        producer = null;
        if (open != null) {
            open.close(Duration.ZERO);
        }
    }

    private Optional<RecordMetadata> write(ProducerRecord<String, byte[]> record) throws InterruptedException {
        KafkaProducer<String, byte[]> open = Objects.requireNonNullElseGet(
                producer, () -> new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer()));
        producer = open;
        try {
            return Optional.of(open.send(record).get());
        } catch (ExecutionException e) {
            // After a retry, an earlier attempt may have been appended although the last was refused.
            boolean refused = (e.getCause() instanceof TopicAuthorizationException
                            || e.getCause() instanceof RecordTooLargeException)
                    && !hasRetried(open);
            close();
            if (refused) {
                return Optional.empty();
            }
            throw new KafkaException(e.getCause());
        }
    }

    private static boolean hasRetried(KafkaProducer<?, ?> producer) {
        return producer.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("record-retry-total"))
                .anyMatch(metric -> metric.metricValue() instanceof Number count && count.doubleValue() > 0);
    }

    private void closeIfIdleSince(long send) {
        turn.lock();
        try {
            if (sends == send) {
                close();
            }
        } finally {
            turn.unlock();
        }
    }
}
