package dev.hedgerow.service.view;

import dev.hedgerow.format.RequestReader;
import dev.hedgerow.service.kafka.Envelope;
import dev.hedgerow.service.kafka.GuardedPoller;
import dev.hedgerow.service.kafka.RequestIds;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.service.kafka.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jboss.logging.Logger;

/** Follows the requests, progress and results from their recent past, for as long as somebody asks. */
final class Feed {
    private static final Logger LOG = Logger.getLogger(Feed.class);
    private static final Duration IDLE = Duration.ofMinutes(5);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration CATCH_UP = Duration.ofSeconds(20);
    private static final int LONGEST_EVENT = 4096;

    final JobIndex index;
    final Map<JobSummary.Key, EventLog> watched = new ConcurrentHashMap<>();

    private final ServiceSettings settings;
    private final Topics topics;
    private final int capacity;
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final Set<TopicPartition> cutResults = new HashSet<>();
    private long horizon = Long.MIN_VALUE;
    private boolean cut;
    private boolean loaded;
    private boolean ended;
    private long lastUseNanos = System.nanoTime();

    Feed(ServiceSettings settings, int capacity) {
        this.settings = settings;
        this.topics = settings.topics();
        this.capacity = capacity;
        this.index = new JobIndex(capacity);
    }

    /** Starts each topic about a capacity of records before the given ends. */
    void start(Map<TopicPartition, Long> ends) {
        Thread thread = new Thread(() -> follow(ends), "view");
        thread.setDaemon(true);
        thread.start();
    }

    /** Counts as a use. False if the feed has ended, or does not follow all of these partitions. */
    synchronized boolean serves(Set<TopicPartition> partitions) {
        lastUseNanos = System.nanoTime();
        return !ended && (!loaded || positions.keySet().containsAll(partitions));
    }

    synchronized void awaitReading(Map<TopicPartition, Long> ends) throws InterruptedException {
        long deadline = System.nanoTime() + CATCH_UP.toNanos();
        while (!loaded || !reached(ends)) {
            if (ended || deadline - System.nanoTime() <= 0) {
                throw new Unavailable("This instance has not yet read the topics to their end. Try again shortly.");
            }
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    synchronized void end() {
        ended = true;
        watched.values().forEach(EventLog::breakOff);
        notifyAll();
    }

    private void follow(Map<TopicPartition, Long> ends) {
        Map<String, Object> config = settings.consumer();
        config.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, String.valueOf(4 << 20));
        try (var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(ends.keySet());
            Map<TopicPartition, Long> starts = consumer.beginningOffsets(ends.keySet());
            for (String topic :
                    ends.keySet().stream().map(TopicPartition::topic).collect(Collectors.toSet())) {
                seekToTail(consumer, topic, starts, ends);
            }
            GuardedPoller poller = new GuardedPoller(consumer, settings);
            while (advance(consumer, ends)) {
                poller.poll(POLL).forEach(this::add);
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.warnf("Stopped following the topics until the next HTTP call: %s", SetupException.rootMessage(e));
        } finally {
            end();
        }
    }

    /** Short partitions leave their share of the capacity to the long ones. */
    private void seekToTail(
            KafkaConsumer<?, ?> consumer,
            String topic,
            Map<TopicPartition, Long> starts,
            Map<TopicPartition, Long> ends) {
        ToLongFunction<TopicPartition> length =
                partition -> Math.max(0, ends.getOrDefault(partition, 0L) - starts.getOrDefault(partition, 0L));
        List<TopicPartition> partitions = ends.keySet().stream()
                .filter(partition -> partition.topic().equals(topic))
                .sorted(Comparator.comparingLong(length))
                .toList();
        // There are more events and results than requests.
        long left = topics.forRequests().contains(topic) ? capacity : 2L * capacity;
        for (int place = 0; place < partitions.size(); place++) {
            TopicPartition partition = partitions.get(place);
            long taken = Math.min(length.applyAsLong(partition), Math.max(1, left / (partitions.size() - place)));
            left -= taken;
            consumer.seek(partition, ends.getOrDefault(partition, 0L) - taken);
            if (taken < length.applyAsLong(partition) && !topic.equals(topics.progress())) {
                cut = true;
                if (topic.equals(topics.results())) {
                    cutResults.add(partition);
                }
            }
        }
    }

    /** Tells those who wait how far the reading has come. False when it is time to end. */
    private boolean advance(KafkaConsumer<?, ?> consumer, Map<TopicPartition, Long> firstEnds) {
        Map<TopicPartition, Long> now = new HashMap<>();
        firstEnds.keySet().forEach(partition -> now.put(partition, consumer.position(partition)));
        synchronized (this) {
            positions.putAll(now);
            if (!loaded && reached(firstEnds)) {
                loaded = true;
                index.loaded(cut ? OptionalLong.of(horizon) : OptionalLong.empty());
            }
            ended |= watched.isEmpty() && System.nanoTime() - lastUseNanos > IDLE.toNanos();
            notifyAll();
            return !ended;
        }
    }

    private boolean reached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .allMatch(end -> positions.getOrDefault(end.getKey(), Long.MAX_VALUE) >= end.getValue());
    }

    private void add(ConsumerRecord<byte[], byte[]> record) {
        if (!cutResults.isEmpty() && cutResults.remove(new TopicPartition(record.topic(), record.partition()))) {
            horizon = Math.max(horizon, record.timestamp());
        }
        if (topics.forRequests().contains(record.topic())) {
            MessageFields fields = MessageFields.at(Envelope.open(record.value()));
            index.update(
                    JobSummary.queued(
                            RequestIds.of(record),
                            RecordPosition.of(record, topics),
                            record.timestamp(),
                            fields.method()),
                    job -> job.requested(record.timestamp(), fields.method()));
            return;
        }
        MessageFields fields = record.topic().equals(topics.results())
                ? MessageFields.ofResult(record.value())
                : MessageFields.at(record.value());
        RecordPosition request = RecordPosition.answeredBy(record, topics);
        String id = RequestIds.keyText(record);
        if (request == null || !fields.wellFormed() || !RequestReader.isUsableId(id)) {
            return;
        }
        JobSummary first = JobSummary.queued(id, request, record.timestamp(), fields.method());
        boolean isResult = record.topic().equals(topics.results());
        if (isResult) {
            index.update(first, job -> job.named(id).answered(RecordPosition.of(record, topics), fields));
        } else if (record.value().length <= LONGEST_EVENT) {
            String event = new String(record.value(), StandardCharsets.UTF_8);
            index.update(first, job -> job.named(id).progressed(event, fields));
        } else {
            return;
        }
        // After the index, so that a log that opens in between finds the result there.
        EventLog log = watched.get(first.key());
        if (log != null && isResult) {
            log.addResult(record.value());
        } else if (log != null) {
            log.addEvent(record.offset(), record.value(), fields);
        }
    }
}
