package dev.hedgerow.service.worker;

import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/**
 * Hands progress events to their producer in batches: waking its thread for each would cost a small job more than
 * its solve. An event that cannot be sent is dropped and counted.
 */
final class EventQueue {
    private static final int CAPACITY = 20_000;
    private static final Executor SOON = CompletableFuture.delayedExecutor(10, TimeUnit.MILLISECONDS, Runnable::run);

    private final Queue<ProducerRecord<String, byte[]>> unsent = new ArrayBlockingQueue<>(CAPACITY);
    private final AtomicBoolean due = new AtomicBoolean();
    private final KafkaClientService clients;
    private final Runnable dropped;

    EventQueue(KafkaClientService clients, Runnable dropped) {
        this.clients = clients;
        this.dropped = dropped;
    }

    /** Never blocks. */
    void add(ProducerRecord<String, byte[]> event) {
        if (!unsent.offer(event)) {
            dropped.run();
        }
        if (due.compareAndSet(false, true)) {
            SOON.execute(this::handOver);
        }
    }

    private void handOver() {
        Uni.createFrom()
                .deferred(() -> clients.<String, byte[]>getProducer(Channels.PROGRESS)
                        .runOnSendingThread((Producer<String, byte[]> producer) -> {
                            sendAll(producer);
                        }))
                .subscribe()
                .with(sent -> {}, failure -> due.set(false));
    }

    private void sendAll(Producer<String, byte[]> producer) {
        due.set(false);
        for (var event = unsent.poll(); event != null; event = unsent.poll()) {
            try {
                var unused = producer.send(event, (sent, failure) -> {
                    if (failure != null) {
                        dropped.run();
                    }
                });
            } catch (KafkaException | IllegalStateException e) {
                dropped.run();
            }
        }
    }
}
