package dev.hedgerow.service.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Polls a consumer so that a failure loses no record, and no record is too large to pass.
 *
 * <p>Kafka's consumer unpacks a compressed record whole, whatever its size, and when that exhausts the heap it forgets
 * the records that it had gathered. So after any failure each partition goes back to where it stood. If memory was the
 * cause, the next stretch of each is read by {@link RawFetch}, which never holds more than a {@link BoundedRecords bounded} record.
 *
 * <p>In a group, the rebalance listener must pause each partition that it is given, so that none is fetched before its position is known.
 */
public final class GuardedPoller {
    private static final Duration ANSWER = Duration.ofSeconds(10);
    private static final int MOST_RECORDS = 16;

    private final Consumer<byte[], byte[]> consumer;
    private final ServiceSettings settings;
    private final Set<TopicPartition> suspects = new LinkedHashSet<>();
    private RawFetch.@Nullable Stretch stretch;
    private long resumesAt;

    public GuardedPoller(Consumer<byte[], byte[]> consumer, ServiceSettings settings) {
        this.consumer = consumer;
        this.settings = settings;
    }

    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        Map<TopicPartition, Long> positions = new HashMap<>();
        Set<TopicPartition> unplaced = new HashSet<>();
        for (TopicPartition partition : fetchable()) {
            try {
                positions.put(partition, consumer.position(partition, Duration.ZERO));
            } catch (TimeoutException notYet) {
                unplaced.add(partition);
            }
        }
        for (TopicPartition suspect : suspects) {
            Long position = positions.get(suspect);
            if (position != null) {
                return readRaw(suspect, position);
            }
        }
        consumer.pause(unplaced);
        try {
            return BoundedRecords.of(consumer.poll(timeout));
        } catch (RuntimeException | Error failure) {
            positions.keySet().retainAll(fetchable());
            positions.forEach(consumer::seek);
            if (!isUnpacking(failure)) {
                throw failure;
            }
            suspects.addAll(positions.keySet());
            return ConsumerRecords.empty();
        } finally {
            unplaced.retainAll(consumer.assignment());
            consumer.resume(unplaced);
        }
    }

    private Set<TopicPartition> fetchable() {
        Set<TopicPartition> partitions = new HashSet<>(consumer.assignment());
        partitions.removeAll(consumer.paused());
        return partitions;
    }

    /** After the first failure, the consumer repeats the second kind until its position moves. */
    private static boolean isUnpacking(Throwable failure) {
        return failure instanceof OutOfMemoryError
                || String.valueOf(failure.getMessage()).startsWith("Received exception when fetching the next record");
    }

    private ConsumerRecords<byte[], byte[]> readRaw(TopicPartition partition, long position) {
        RawFetch.Stretch open = stretch != null && stretch.partition().equals(partition) && resumesAt == position
                ? stretch
                : fetch(partition, position);
        // A failure from here on leaves the position alone, and the stretch is fetched again.
        stretch = null;
        if (open == null) {
            return ConsumerRecords.empty();
        }
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        long bytes = 0;
        while (records.size() < MOST_RECORDS
                && bytes < Topics.MAX_MESSAGE_BYTES
                && open.records().hasNext()) {
            ConsumerRecord<byte[], byte[]> record = open.records().next();
            records.add(record);
            bytes += record.value() == null ? 0 : record.value().length;
        }
        if (open.records().hasNext()) {
            stretch = open;
            resumesAt = records.get(records.size() - 1).offset() + 1;
        } else {
            suspects.remove(partition);
            resumesAt = open.end();
        }
        var read =
                new ConsumerRecords<>(Map.of(partition, records), Map.of(partition, new OffsetAndMetadata(resumesAt)));
        consumer.seek(partition, resumesAt);
        return read;
    }

    /** Null if there is nothing to read at this position. */
    private RawFetch.@Nullable Stretch fetch(TopicPartition partition, long position) {
        List<TopicPartition> only = List.of(partition);
        // These also bring the consumer's knowledge of the partition's leader up to date.
        long start = consumer.beginningOffsets(only, ANSWER).getOrDefault(partition, 0L);
        long end = consumer.endOffsets(only, ANSWER).getOrDefault(partition, 0L);
        if (position < start) {
            consumer.seek(partition, start);
            return null;
        }
        if (position >= end) {
            suspects.remove(partition);
            return null;
        }
        Node leader = consumer.partitionsFor(partition.topic(), ANSWER).stream()
                .filter(info -> info.partition() == partition.partition() && info.leader() != null)
                .map(PartitionInfo::leader)
                .findFirst()
                .orElseThrow(() -> new TimeoutException(partition + " has no leader."));
        return RawFetch.from(leader, partition, position, settings);
    }
}
