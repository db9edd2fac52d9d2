package dev.hedgerow.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.record.DefaultRecordBatch;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.RecordBatch;
import org.apache.kafka.common.record.SimpleRecord;
import org.apache.kafka.common.utils.ByteUtils;
import org.junit.jupiter.api.Test;

class BatchReaderTest {
    private static MemoryRecords packed(long offset, String... values) {
        return MemoryRecords.withRecords(
                offset,
                Compression.snappy().build(),
                Arrays.stream(values)
                        .map(value -> new SimpleRecord(value.getBytes(UTF_8)))
                        .toArray(SimpleRecord[]::new));
    }

    /** Snappy without frames, as librdkafka writes it, starts with its whole length and is unpacked in one piece. */
    @Test
    void recordsOfABatchThatCannotBeUnpackedAreKnownByTheirOffsetsAndTheNextBatchIsRead() {
        MemoryRecords swollen = packed(10, "a", "b", "c");
        ByteBuffer payload = swollen.buffer().position(DefaultRecordBatch.RECORD_BATCH_OVERHEAD);
        ByteUtils.writeUnsignedVarint(Integer.MAX_VALUE, payload);
        List<RecordBatch> batches =
                List.of(swollen.firstBatch(), packed(13, "next").firstBatch());
        List<ConsumerRecord<byte[], byte[]>> read = new ArrayList<>();

        new BatchReader(new TopicPartition("requests", 0), batches, 11).forEachRemaining(read::add);

        assertThat(read)
                .extracting(
                        ConsumerRecord::offset,
                        BoundedRecords::isUnreadable,
                        record -> new String(record.value(), UTF_8))
                .containsExactly(tuple(11L, true, ""), tuple(12L, true, ""), tuple(13L, false, "next"));
    }
}
