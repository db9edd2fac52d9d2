package dev.hedgerow.service.worker;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Holds the polling thread until the batch before is queued and the queue has room. Behind small jobs that takes a
 * moment. Only if the queue stays full is the consumer paused, since it then takes a whole poll to resume.
 *
 * <p>SmallRye alone would poll on, and an event loop that is short of CPU would ask for a pause only after any number
 * of requests had been fetched.
 */
public final class PollGate implements ConsumerInterceptor<byte[], byte[]> {
    /** SmallRye drops fetched records at a rebalance, so some never arrive. */
    private static final Duration ARRIVAL = Duration.ofSeconds(2);

    private static final Duration ROOM = Duration.ofMillis(200);

    // Kafka makes the interceptor itself, and a process has one requests channel.
    private static final Object LOCK = new Object();
    private static @Nullable Throttle throttle;
    private static int onTheirWay;
    private static boolean full;

    static void pauseBy(Throttle consumer) {
        synchronized (LOCK) {
            throttle = consumer;
        }
    }

    static void arrived() {
        synchronized (LOCK) {
            onTheirWay = Math.max(0, onTheirWay - 1);
            if (onTheirWay == 0 && !full) {
                LOCK.notifyAll();
            }
        }
    }

    static void setFull(boolean nowFull) {
        synchronized (LOCK) {
            if (full && !nowFull) {
                LOCK.notifyAll();
            }
            full = nowFull;
            if (!full && throttle != null) {
                throttle.setPaused(false);
            }
        }
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
        if (!records.isEmpty()) {
            pass(records.count());
        }
        return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void configure(Map<String, ?> config) {}

    @Override
    public void close() {}

    private static void pass(int count) {
        long start = System.nanoTime();
        synchronized (LOCK) {
            try {
                while (onTheirWay > 0 || full) {
                    long waited = System.nanoTime() - start;
                    if (waited >= (onTheirWay > 0 ? ARRIVAL : ROOM).toNanos()) {
                        break;
                    }
                    LOCK.wait(ROOM.toMillis());
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            if (full && throttle != null) {
                throttle.setPaused(true);
            }
            onTheirWay = count;
        }
    }
}
