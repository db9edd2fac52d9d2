package dev.hedgerow.service.attempts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Opens an {@link AttemptBook} from the attempts topic for each partition that this process is given. */
public final class Attempts implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Attempts.class);
    private static final Duration READ_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration RELEASE_TIMEOUT = Duration.ofSeconds(3);
    private static final int FIRST_WINDOW = 256;

    /** A partition's book, and the end of its requests when this process took it. */
    public record Holding(AttemptBook book, long inheritedEnd) {}

    private final String process = UUID.randomUUID().toString();
    private final Map<TopicPartition, CompletableFuture<Holding>> holdings = new ConcurrentHashMap<>();
    private final ExecutorService loader = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "attempts");
        thread.setDaemon(true);
        return thread;
    });
    private final ServiceSettings settings;
    private final String topic;
    private final Function<ProducerRecord<String, byte[]>, CompletionStage<?>> sender;

    /** The sender must not block. */
    public Attempts(ServiceSettings settings, Function<ProducerRecord<String, byte[]>, CompletionStage<?>> sender) {
        this.settings = settings;
        this.topic = settings.topics().attempts();
        this.sender = sender;
    }

    /** Returns at once, and reads until it succeeds or the partitions are gone again. */
    public void assign(Collection<TopicPartition> partitions) {
        Map<TopicPartition, CompletableFuture<Holding>> wanted = new HashMap<>();
        partitions.forEach(partition -> wanted.put(partition, new CompletableFuture<>()));
        holdings.putAll(wanted);
        loader.execute(() -> loadPatiently(wanted));
    }

    /** Never completes for a partition that is not held. */
    public CompletableFuture<Holding> holding(TopicPartition partition) {
        return holdings.getOrDefault(partition, new CompletableFuture<>());
    }

    public void committed(TopicPartition partition, long offset) {
        Holding holding = holding(partition).getNow(null);
        if (holding != null) {
            holding.book().forgetBefore(offset);
        }
    }

    /** Hands the partitions over in good order, and waits briefly until the broker knows. */
    public void release(Collection<TopicPartition> partitions) {
        CompletableFuture<?>[] writes =
                remove(partitions).stream().map(AttemptBook::release).toArray(CompletableFuture<?>[]::new);
        CompletableFuture.allOf(writes)
                .completeOnTimeout(null, RELEASE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** Forgets partitions that were taken away without notice. */
    public void drop(Collection<TopicPartition> partitions) {
        remove(partitions).forEach(AttemptBook::drop);
    }

    @Override
    public void close() {
        release(List.copyOf(holdings.keySet()));
    }

    private List<AttemptBook> remove(Collection<TopicPartition> partitions) {
        List<AttemptBook> books = new ArrayList<>();
        for (TopicPartition partition : partitions) {
            CompletableFuture<Holding> holding = holdings.remove(partition);
            if (holding != null && !holding.cancel(false)) {
                books.add(holding.join().book());
            }
        }
        return books;
    }

    private void loadPatiently(Map<TopicPartition, CompletableFuture<Holding>> wanted) {
        while (!wanted.values().stream().allMatch(CompletableFuture::isDone)) {
            Map<String, Object> config = settings.consumer();
            config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "10");
            try (var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
                load(consumer, wanted);
            } catch (KafkaException e) {
                LOG.warnf("Jobs wait until %s can be read: %s", topic, SetupException.rootMessage(e));
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(2));
            }
        }
    }

    /** Snapshots go to the topic's first partition, however many it has, so that one read finds them all. */
    private void load(KafkaConsumer<byte[], byte[]> consumer, Map<TopicPartition, CompletableFuture<Holding>> wanted) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(wanted.keySet(), READ_TIMEOUT);
        Map<String, Snapshot> latest =
                latest(consumer, wanted.keySet().stream().map(this::key).collect(Collectors.toSet()));
        wanted.forEach((partition, holding) -> {
            String key = key(partition);
            AttemptBook book = new AttemptBook(
                    process,
                    latest.getOrDefault(key, Snapshot.CLEAN),
                    snapshot -> sender.apply(new ProducerRecord<>(topic, 0, key, snapshot.bytes())));
            holding.complete(new Holding(book, ends.getOrDefault(partition, Long.MAX_VALUE)));
        });
    }

    /** Reads backwards in growing windows, since the part of the log that is not yet compacted can be long. */
    private Map<String, Snapshot> latest(KafkaConsumer<byte[], byte[]> consumer, Set<String> keys) {
        TopicPartition log = new TopicPartition(topic, 0);
        consumer.assign(List.of(log));
        long start = consumer.beginningOffsets(List.of(log), READ_TIMEOUT).getOrDefault(log, 0L);
        long end = consumer.endOffsets(List.of(log), READ_TIMEOUT).getOrDefault(log, 0L);
        Map<String, Snapshot> latest = new HashMap<>();
        for (long window = FIRST_WINDOW; end > start && latest.size() < keys.size(); window *= 4) {
            long from = Math.max(start, end - window);
            Map<String, byte @Nullable []> found = new HashMap<>();
            consumer.seek(log, from);
            while (consumer.position(log, READ_TIMEOUT) < end) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    String key = record.key() == null ? "" : new String(record.key(), UTF_8);
                    if (keys.contains(key)) {
                        found.put(key, record.value());
                    }
                }
            }
            found.forEach((key, value) -> latest.putIfAbsent(key, Snapshot.read(value)));
            end = from;
        }
        return latest;
    }

    private String key(TopicPartition partition) {
        return settings.group() + "/" + partition;
    }
}
