package dev.hedgerow.service.control;

import dev.hedgerow.format.ControlJson;
import dev.hedgerow.service.kafka.GuardedPoller;
import dev.hedgerow.service.kafka.HeaderNames;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jboss.logging.Logger;

/** Reads the whole control topic, outside any group, since a cancel concerns whichever instance has the job. */
public final class ControlFeed implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(ControlFeed.class);
    private static final Duration POLL_TIMEOUT = Duration.ofSeconds(1);
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final ServiceSettings settings;
    private final Cancellations cancellations;
    private final Runnable onChange;
    private final CompletableFuture<Void> caughtUp = new CompletableFuture<>();
    private volatile boolean closed;

    /** {@code onChange} runs on the feed's thread, after cancels have been added. */
    public ControlFeed(ServiceSettings settings, Cancellations cancellations, Runnable onChange) {
        this.settings = settings;
        this.cancellations = cancellations;
        this.onChange = onChange;
    }

    /** Completes when all that the topic held at the start has been read. */
    public CompletableFuture<Void> start() {
        Thread thread = new Thread(this::followPatiently, "control");
        thread.setDaemon(true);
        thread.start();
        return caughtUp;
    }

    @Override
    public void close() {
        closed = true;
    }

    private void followPatiently() {
        while (!closed) {
            try (var consumer = new KafkaConsumer<>(
                    settings.consumer(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
                follow(consumer);
            } catch (RuntimeException | OutOfMemoryError e) {
                if (!closed) {
                    LOG.warnf(
                            "Cannot read %s, and will try again: %s",
                            settings.topics().control(), SetupException.rootMessage(e));
                    LockSupport.parkNanos(RETRY.toNanos());
                }
            }
        }
    }

    private void follow(KafkaConsumer<byte[], byte[]> consumer) {
        String topic = settings.topics().control();
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new SetupException("The topic does not exist.");
        }
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        GuardedPoller poller = new GuardedPoller(consumer, settings);
        while (!closed) {
            if (!caughtUp.isDone()
                    && ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue())) {
                caughtUp.complete(null);
            }
            ConsumerRecords<byte[], byte[]> records = poller.poll(POLL_TIMEOUT);
            if (!records.isEmpty()) {
                records.forEach(this::add);
                onChange.run();
            }
        }
    }

    private void add(ConsumerRecord<byte[], byte[]> record) {
        String id = ControlJson.cancelledId(record.value());
        if (id == null) {
            LOG.warnf(
                    "Skipped the control message %s, which is not a cancel with an id.",
                    HeaderNames.position(record.topic(), record.partition(), record.offset()));
        } else {
            cancellations.add(id, record.timestamp());
        }
    }
}
