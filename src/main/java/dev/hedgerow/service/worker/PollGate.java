package dev.hedgerow.service.worker;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Holds the polling thread until the event loop has queued the batch before. SmallRye would poll on meanwhile, and an
 * event loop that is short of CPU would ask for its pause only after any number of requests had been fetched.
 */
public final class PollGate implements ConsumerInterceptor<byte[], byte[]> {
    /** SmallRye drops fetched records at a rebalance, so some never arrive. */
    private static final long PATIENCE_SECONDS = 2;

    // Kafka makes the interceptor itself, and a process has one requests channel.
    private static final Object LOCK = new Object();
    private static int onTheirWay;

    static void arrived() {
        synchronized (LOCK) {
            onTheirWay = Math.max(0, onTheirWay - 1);
            if (onTheirWay == 0) {
                LOCK.notifyAll();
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
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        synchronized (LOCK) {
            try {
                while (onTheirWay > 0 && deadline - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(LOCK, deadline - System.nanoTime());
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            onTheirWay = count;
        }
    }
}
