package dev.hedgerow.service.view;

import dev.hedgerow.service.kafka.GuardedPoller;
import dev.hedgerow.service.kafka.RequestIds;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.TopicLookup;
import dev.hedgerow.service.kafka.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Reads single records and single keys from Kafka, with a few consumers that are made when first needed. */
final class Archive implements AutoCloseable {
    private static final Duration ANSWER = Duration.ofSeconds(5);
    private static final Duration READING = Duration.ofSeconds(30);
    private static final int CONSUMERS = 4;
    private static final int FIRST_WINDOW = 1024;

    private final ServiceSettings settings;
    private final Topics topics;
    private final TopicLookup lookup;
    private final Semaphore turns = new Semaphore(CONSUMERS, true);
    /** Searches can be long, and must leave consumers for the rest. */
    private final Semaphore searches = new Semaphore(CONSUMERS / 2, true);

    private final Deque<KafkaConsumer<byte[], byte[]>> idle = new ConcurrentLinkedDeque<>();

    Archive(ServiceSettings settings) {
        this.settings = settings;
        this.topics = settings.topics();
        this.lookup = new TopicLookup(settings, ANSWER);
    }

    /**
     * How far the topics reach.
     *
     * @param priorityId changes when the priority topic is created anew; null while it cannot be read
     */
    record Ends(Map<TopicPartition, Long> offsets, @Nullable Uuid priorityId) {}

    /** The end of every partition of requests, progress and results. */
    Ends ends() {
        Optional<TopicDescription> priority = priorityTopic();
        List<TopicPartition> partitions = new ArrayList<>();
        priority.ifPresent(topic ->
                topic.partitions().forEach(info -> partitions.add(new TopicPartition(topic.name(), info.partition()))));
        return with(consumer -> {
            for (String topic : List.of(topics.requests(), topics.progress(), topics.results())) {
                consumer.partitionsFor(topic, ANSWER)
                        .forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
            }
            return new Ends(
                    consumer.endOffsets(partitions, ANSWER),
                    priority.map(TopicDescription::topicId).orElse(null));
        });
    }

    /** The topics with requests that can be read now. */
    List<String> requestTopics() {
        return priorityTopic().isPresent() ? topics.forRequests() : List.of(topics.requests());
    }

    /** Empty if Kafka no longer holds the request of this job. */
    Optional<ConsumerRecord<byte[], byte[]>> request(String id, RecordPosition place) {
        if (!place.priority()) {
            return fetch(topics.requests(), place);
        }
        // A topic that was created anew may be shorter, or hold another job there.
        return priorityTopic()
                .filter(topic -> place.partition() < topic.partitions().size())
                .filter(topic -> place.offset()
                        < with(consumer -> end(consumer, new TopicPartition(topic.name(), place.partition()))))
                .flatMap(topic -> fetch(topic.name(), place))
                .filter(record -> RequestIds.of(record).equals(id));
    }

    /** Empty if Kafka no longer holds the record. */
    Optional<ConsumerRecord<byte[], byte[]>> fetch(String topic, RecordPosition place) {
        List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>();
        return with(consumer -> {
            TopicPartition partition = new TopicPartition(topic, place.partition());
            read(consumer, partition, place.offset(), place.offset() + 1, deadline(), found::add);
            return found.stream().findFirst();
        });
    }

    /** The last wanted record with this key, looked for from the end of the key's partition in growing windows. */
    Optional<ConsumerRecord<byte[], byte[]>> last(
            String topic, String key, Predicate<ConsumerRecord<byte[], byte[]>> wanted) {
        return inTurn(
                searches,
                () -> with(consumer -> {
                    TopicPartition partition = partitionOf(consumer, topic, key);
                    long start = consumer.beginningOffsets(List.of(partition), ANSWER)
                            .getOrDefault(partition, 0L);
                    long end = end(consumer, partition);
                    long deadline = deadline();
                    AtomicReference<@Nullable ConsumerRecord<byte[], byte[]>> found = new AtomicReference<>();
                    for (long window = FIRST_WINDOW; end > start && found.get() == null; window *= 4) {
                        long from = Math.max(start, end - window);
                        read(consumer, partition, from, end, deadline, record -> {
                            if (RequestIds.keyText(record).equals(key) && wanted.test(record)) {
                                found.set(record);
                            }
                        });
                        end = from;
                    }
                    return Optional.ofNullable(found.get());
                }));
    }

    /** Gives the records of the key's partition that were appended between two times. */
    void between(String topic, String key, long from, long until, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        with(consumer -> {
            TopicPartition partition = partitionOf(consumer, topic, key);
            OffsetAndTimestamp first = consumer.offsetsForTimes(Map.of(partition, Math.max(0, from)), ANSWER)
                    .get(partition);
            OffsetAndTimestamp past =
                    consumer.offsetsForTimes(Map.of(partition, until), ANSWER).get(partition);
            if (first != null) {
                long end = past == null ? end(consumer, partition) : past.offset();
                read(consumer, partition, first.offset(), end, deadline(), reader);
            }
            return partition;
        });
    }

    @Override
    public void close() {
        lookup.close();
        for (var consumer = idle.poll(); consumer != null; consumer = idle.poll()) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    /** Asked each time, since a consumer would wait for a deleted topic that is still in its metadata. */
    private Optional<TopicDescription> priorityTopic() {
        try {
            return Optional.ofNullable(topics.priority()).flatMap(topic -> lookup.usable(topic, AclOperation.READ));
        } catch (KafkaException e) {
            throw Unavailable.kafka(e);
        }
    }

    /** As the Java producer chooses it, which wrote every event and result. */
    private static TopicPartition partitionOf(KafkaConsumer<?, ?> consumer, String topic, String key) {
        int count = Math.max(1, consumer.partitionsFor(topic, ANSWER).size());
        return new TopicPartition(topic, Utils.toPositive(Utils.murmur2(key.getBytes(StandardCharsets.UTF_8))) % count);
    }

    private static long end(KafkaConsumer<?, ?> consumer, TopicPartition partition) {
        return consumer.endOffsets(List.of(partition), ANSWER).getOrDefault(partition, 0L);
    }

    private static long deadline() {
        return System.nanoTime() + READING.toNanos();
    }

    private void read(
            KafkaConsumer<byte[], byte[]> consumer,
            TopicPartition partition,
            long from,
            long end,
            long deadline,
            Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        GuardedPoller poller = new GuardedPoller(consumer, settings);
        while (consumer.position(partition, ANSWER) < end) {
            if (System.nanoTime() - deadline > 0) {
                throw new Unavailable("Reading " + partition.topic() + " took too long.");
            }
            for (ConsumerRecord<byte[], byte[]> record : poller.poll(Duration.ofMillis(100))) {
                if (record.offset() >= from && record.offset() < end) {
                    reader.accept(record);
                }
            }
        }
        // Lets go of what was fetched ahead.
        consumer.assign(List.of());
    }

    private <T> T with(Function<KafkaConsumer<byte[], byte[]>, T> work) {
        return inTurn(turns, () -> {
            KafkaConsumer<byte[], byte[]> consumer = Objects.requireNonNullElseGet(idle.poll(), this::connect);
            try {
                return work.apply(consumer);
            } finally {
                idle.push(consumer);
            }
        });
    }

    private KafkaConsumer<byte[], byte[]> connect() {
        Map<String, Object> config = settings.consumer();
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "10");
        config.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, String.valueOf(256 << 10));
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    private static <T> T inTurn(Semaphore turns, Supplier<T> work) {
        try {
            if (!turns.tryAcquire(2 * ANSWER.toSeconds(), TimeUnit.SECONDS)) {
                throw new Unavailable("Kafka is slow to answer, or away. Try again shortly.");
            }
            try {
                return work.get();
            } finally {
                turns.release();
            }
        } catch (KafkaException | InterruptedException e) {
            throw Unavailable.kafka(e);
        }
    }
}
