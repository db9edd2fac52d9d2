package dev.hedgerow.service.kafka;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.record.DefaultRecordBatch;
import org.apache.kafka.common.record.Record;
import org.apache.kafka.common.record.RecordBatch;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.utils.BufferSupplier;
import org.apache.kafka.common.utils.ByteUtils;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Unpacks batches as a stream, and skips what {@link BoundedRecords} would cut. The layout is that of Kafka's message format 2. */
final class BatchReader implements Iterator<ConsumerRecord<byte[], byte[]>> {
    private final TopicPartition partition;
    private final Iterator<RecordBatch> batches;
    private Iterator<ConsumerRecord<byte[], byte[]>> current = Collections.emptyIterator();
    private @Nullable RecordBatch batch;
    private @Nullable InputStream unpacking;
    private @Nullable ConsumerRecord<byte[], byte[]> next;
    private long from;

    /** @param from records before this offset are passed over */
    BatchReader(TopicPartition partition, List<RecordBatch> batches, long from) {
        this.partition = partition;
        this.batches = batches.iterator();
        this.from = from;
    }

    @Override
    public boolean hasNext() {
        for (boolean more = true; next == null && more; ) {
            try {
                more = advance();
            } catch (OutOfMemoryError | KafkaException failure) {
                if (!isOutOfMemory(failure)) {
                    throw failure;
                }
                // Some codecs unpack a whole block at once. The records are then known only by their offsets.
                current = unreadable(Objects.requireNonNull(batch));
            }
        }

        return next != null;
    }

    @Override
    public ConsumerRecord<byte[], byte[]> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        ConsumerRecord<byte[], byte[]> record = Objects.requireNonNull(next);
        next = null;
        return record;
    }

    /** Kafka's codecs wrap whatever is thrown as they open a batch. */
    private static boolean isOutOfMemory(Throwable failure) {
        return failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError;
    }

    /** False at the end of the last batch. */
    private boolean advance() {
        if (current.hasNext()) {
            ConsumerRecord<byte[], byte[]> record = current.next();
            if (record.offset() >= from) {
                next = record;
                from = record.offset() + 1;
            }
            return true;
        }
        Utils.closeQuietly(unpacking, "a batch");
        unpacking = null;
        if (!batches.hasNext()) {
            return false;
        }
        batch = batches.next();
        current = open(batch);
        return true;
    }

    private Iterator<ConsumerRecord<byte[], byte[]>> open(RecordBatch opened) {
        if (!(opened instanceof DefaultRecordBatch packed)) {
            return StreamSupport.stream(opened.spliterator(), false)
                    .map(old -> convert(opened, old))
                    .iterator();
        }
        InputStream in = packed.recordInputStream(BufferSupplier.NO_CACHING);
        unpacking = in;
        return IntStream.range(0, Objects.requireNonNull(packed.countOrNull()))
                .mapToObj(unused -> read(packed, in))
                .iterator();
    }

    private ConsumerRecord<byte[], byte[]> read(DefaultRecordBatch packed, InputStream in) {
        try {
            // The record's length, and a byte of attributes that are not in use.
            ByteUtils.readVarint(in);
            in.skipNBytes(1);
            long sent = packed.baseTimestamp() + ByteUtils.readVarlong(in);
            long offset = packed.baseOffset() + ByteUtils.readVarint(in);
            byte[] key = smallPart(in);
            int size = ByteUtils.readVarint(in);
            byte[] value = size < 0 ? null : head(in, size, BoundedRecords.kept(size));
            List<Header> headers = new ArrayList<>();
            for (int left = ByteUtils.readVarint(in); left > 0; left--) {
                byte[] name = smallPart(in);
                byte[] content = smallPart(in);
                if (name != null && headers.size() < BoundedRecords.MOST_HEADERS) {
                    headers.add(new RecordHeader(new String(name, StandardCharsets.UTF_8), content));
                }
            }
            long time = packed.timestampType() == TimestampType.LOG_APPEND_TIME ? packed.maxTimestamp() : sent;
            return BoundedRecords.record(partition, offset, time, packed.timestampType(), key, value, size, headers);
        } catch (IOException e) {
            throw new KafkaException("A batch of " + partition + " cannot be unpacked.", e);
        }
    }

    /** Null if it is absent or too long. */
    private static byte @Nullable [] smallPart(InputStream in) throws IOException {
        int size = ByteUtils.readVarint(in);
        boolean kept = size >= 0 && size <= BoundedRecords.PART_BYTES;
        byte[] part = head(in, Math.max(0, size), kept ? size : 0);
        return kept ? part : null;
    }

    private static byte[] head(InputStream in, int size, int kept) throws IOException {
        byte[] head = new byte[kept];
        new DataInputStream(in).readFully(head);
        in.skipNBytes(size - kept);
        return head;
    }

    private ConsumerRecord<byte[], byte[]> convert(RecordBatch old, Record record) {
        return BoundedRecords.record(
                partition,
                record.offset(),
                record.timestamp(),
                old.timestampType(),
                Utils.toNullableArray(record.key()),
                Utils.toNullableArray(record.value()),
                record.valueSize(),
                List.of());
    }

    private Iterator<ConsumerRecord<byte[], byte[]>> unreadable(RecordBatch lost) {
        return LongStream.rangeClosed(Math.max(from, lost.baseOffset()), lost.lastOffset())
                .mapToObj(offset -> BoundedRecords.record(
                        partition,
                        offset,
                        lost.maxTimestamp(),
                        lost.timestampType(),
                        null,
                        new byte[0],
                        BoundedRecords.UNKNOWN,
                        List.of()))
                .iterator();
    }
}
