package dev.hedgerow.service.kafka;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/** Cuts records that only compression let onto a topic. A cut value keeps its head, where the id usually is, and its true size. */
public final class BoundedRecords {
    /** The most of a key, of a header's name or value, and of a value that is cut. */
    static final int PART_BYTES = 64 << 10;

    static final int MOST_HEADERS = 256;

    /** The size of a record whose batch could not be unpacked. */
    static final int UNKNOWN = Integer.MAX_VALUE;

    private BoundedRecords() {}

    /** Whether the value is only the head of what was sent. */
    public static boolean isCut(ConsumerRecord<byte[], byte[]> record) {
        return record.value() != null && record.serializedValueSize() > record.value().length;
    }

    /** Whether nothing is known of the record but its position. */
    public static boolean isUnreadable(ConsumerRecord<byte[], byte[]> record) {
        return record.serializedValueSize() == UNKNOWN;
    }

    static int kept(int valueBytes) {
        return valueBytes > Topics.MAX_MESSAGE_BYTES ? PART_BYTES : valueBytes;
    }

    static ConsumerRecords<byte[], byte[]> of(ConsumerRecords<byte[], byte[]> records) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> bounded = new LinkedHashMap<>();
        records.partitions()
                .forEach(partition -> bounded.put(
                        partition,
                        records.records(partition).stream()
                                .map(each -> cut(partition, each))
                                .toList()));
        return new ConsumerRecords<>(bounded, records.nextOffsets());
    }

    private static ConsumerRecord<byte[], byte[]> cut(TopicPartition partition, ConsumerRecord<byte[], byte[]> whole) {
        byte[] value = whole.value();
        return record(
                partition,
                whole.offset(),
                whole.timestamp(),
                whole.timestampType(),
                isSmall(whole.key()) ? whole.key() : null,
                value == null || kept(value.length) == value.length ? value : Arrays.copyOf(value, PART_BYTES),
                whole.serializedValueSize(),
                Arrays.stream(whole.headers().toArray())
                        .filter(header -> header.key().length() <= PART_BYTES && isSmall(header.value()))
                        .limit(MOST_HEADERS)
                        .<Header>map(header -> new RecordHeader(header.key(), header.value()))
                        .toList());
    }

    private static boolean isSmall(byte @Nullable [] part) {
        return part == null || part.length <= PART_BYTES;
    }

    static ConsumerRecord<byte[], byte[]> record(
            TopicPartition partition,
            long offset,
            long time,
            TimestampType kind,
            byte @Nullable [] key,
            byte @Nullable [] value,
            int sentBytes,
            List<Header> headers) {
        return new ConsumerRecord<>(
                partition.topic(),
                partition.partition(),
                offset,
                time,
                kind,
                key == null ? ConsumerRecord.NULL_SIZE : key.length,
                sentBytes,
                key,
                value,
                new RecordHeaders(headers),
                Optional.empty());
    }
}
