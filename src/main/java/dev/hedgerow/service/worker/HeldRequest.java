package dev.hedgerow.service.worker;

import dev.hedgerow.service.kafka.HeaderNames;
import dev.hedgerow.service.kafka.RequestIds;
import dev.hedgerow.solve.Result;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A request's record, from its arrival until the broker has its result or this instance gives it up. */
final class HeldRequest {
    private final ConsumerRecord<byte[], byte[]> record;
    private final Lane lane;
    private volatile boolean abandoned;
    private volatile boolean cancelled;
    private volatile @Nullable String id;
    private @Nullable Runnable stop;

    HeldRequest(ConsumerRecord<byte[], byte[]> record, Lane lane) {
        this.record = record;
        this.lane = lane;
    }

    Lane lane() {
        return lane;
    }

    /** As results and events name it. Those for the requests topic are as they were before there was another. */
    Result.Origin origin() {
        return new Result.Origin(record.partition(), record.offset(), lane == Lane.URGENT ? record.topic() : null);
    }

    ConsumerRecord<byte[], byte[]> record() {
        return record;
    }

    TopicPartition partition() {
        return new TopicPartition(record.topic(), record.partition());
    }

    String position() {
        return HeaderNames.position(record.topic(), record.partition(), record.offset());
    }

    String id() {
        String known = id;
        if (known == null) {
            known = RequestIds.of(record);
            id = known;
        }
        return known;
    }

    int size() {
        return record.value() == null ? 0 : record.value().length;
    }

    /** An abandoned task publishes nothing more and stays uncommitted, so whoever gets its partition runs it. */
    boolean abandoned() {
        return abandoned;
    }

    synchronized void abandon() {
        abandoned = true;
        if (stop != null) {
            stop.run();
        }
    }

    /** A cancelled task stops too, but is answered. */
    boolean cancelled() {
        return cancelled;
    }

    synchronized void cancel() {
        cancelled = true;
        if (stop != null) {
            stop.run();
        }
    }

    /** Says how to stop the task's work. It runs at once if the task is abandoned or cancelled already. */
    synchronized void onAbandon(Runnable stop) {
        this.stop = stop;
        if (abandoned || cancelled) {
            stop.run();
        }
    }
}
