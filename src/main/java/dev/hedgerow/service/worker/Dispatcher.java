package dev.hedgerow.service.worker;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Hands requests to a fixed set of worker threads, and knows which offsets are safe to commit.
 *
 * <p>All partitions share one queue, so any free worker takes the next request. A worker moves on as soon as its
 * result is on its way, and the request counts as answered only when the broker has that result.
 */
final class Dispatcher {
    /** Enough small jobs to keep a worker busy for as long as a paused consumer takes to resume. */
    static final int WAITING_PER_WORKER = 8;

    static final long MAX_WAITING_BYTES = 16 << 20;
    static final int MAX_UNDELIVERED = 1024;
    static final long MAX_UNDELIVERED_BYTES = 32 << 20;

    private static final Logger LOG = Logger.getLogger(Dispatcher.class);

    private final int workers;
    private final Function<Task, CompletionStage<Void>> handler;
    private final Throttle throttle;
    private final OffsetLedger ledger = new OffsetLedger();
    private final Deque<Task> waiting = new ArrayDeque<>();
    private final Set<Task> started = new HashSet<>();
    private long waitingBytes;
    private int undelivered;
    private long undeliveredBytes;
    private boolean full;
    private boolean stopping;

    /** The handler solves on the calling thread, and its stage completes when the broker has the result. */
    Dispatcher(int workers, Function<Task, CompletionStage<Void>> handler, Throttle throttle) {
        this.workers = workers;
        this.handler = handler;
        this.throttle = throttle;
    }

    void start() {
        for (int number = 1; number <= workers; number++) {
            Thread thread = new Thread(this::work, "worker-" + number);
            thread.setDaemon(true);
            thread.start();
        }
    }

    synchronized void assign(Collection<TopicPartition> partitions) {
        ledger.assign(partitions);
    }

    /** Never blocks. A record that was still on its way when its partition was revoked is dropped. */
    synchronized void accept(ConsumerRecord<byte[], byte[]> record) {
        Task task = new Task(record);
        if (!stopping && ledger.open(task.partition(), record.offset())) {
            waiting.add(task);
            waitingBytes += task.size();
            regulate();
            notifyAll();
        }
    }

    /** Stops all work on these partitions, and returns what is still to commit. */
    synchronized Map<TopicPartition, OffsetAndMetadata> revoke(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> offsets = ledger.uncommitted();
        ledger.revoke(partitions);
        waiting.removeIf(task -> partitions.contains(task.partition()));
        waitingBytes = waiting.stream().mapToLong(Task::size).sum();
        started.stream().filter(task -> partitions.contains(task.partition())).forEach(Task::abandon);
        regulate();
        return offsets;
    }

    synchronized Map<TopicPartition, OffsetAndMetadata> uncommitted() {
        return ledger.uncommitted();
    }

    synchronized void committed(Map<TopicPartition, OffsetAndMetadata> offsets) {
        ledger.committed(offsets);
    }

    synchronized int waiting() {
        return waiting.size();
    }

    /** Starts nothing more, gives started jobs the grace period to be answered, and abandons the rest. */
    synchronized void stop(Duration grace) {
        stopping = true;
        waiting.clear();
        regulate();
        notifyAll();
        long deadline = System.nanoTime() + grace.toNanos();
        try {
            while (!started.isEmpty() && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        started.forEach(Task::abandon);
    }

    private void work() {
        boolean more = true;
        while (more) {
            more = runNext();
        }
    }

    /** A method of its own, so that an idle worker holds no reference to its last request. */
    private boolean runNext() {
        Task task = take();
        if (task == null) {
            return false;
        }
        CompletionStage<Void> delivery;
        try {
            delivery = handler.apply(task);
        } catch (RuntimeException | Error e) {
            delivery = CompletableFuture.failedFuture(e);
        }
        sending(task);
        var unused = delivery.whenComplete((ignored, failure) -> settle(task, failure));
        return true;
    }

    private synchronized @Nullable Task take() {
        try {
            while (waiting.isEmpty() && !stopping) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        }
        Task task = waiting.poll();
        if (task != null) {
            waitingBytes -= task.size();
            started.add(task);
            regulate();
        }
        return task;
    }

    private synchronized void sending(Task task) {
        undelivered++;
        undeliveredBytes += task.size();
        regulate();
    }

    private synchronized void settle(Task task, @Nullable Throwable failure) {
        started.remove(task);
        undelivered--;
        undeliveredBytes -= task.size();
        if (!task.abandoned()) {
            if (failure == null) {
                ledger.answer(task.partition(), task.record().offset());
            } else {
                LOG.errorf(
                        failure,
                        "Request %s got no result. It stays uncommitted and will run again after a restart.",
                        task.position());
            }
        }
        regulate();
        if (stopping) {
            notifyAll();
        }
    }

    /** Pauses at the limit and resumes at half of it, so that a steady stream does not do either for each record. */
    private void regulate() {
        int limit = workers * WAITING_PER_WORKER;
        full = stopping
                || waiting.size() >= (full ? limit / 2 : limit)
                || waitingBytes >= MAX_WAITING_BYTES
                || undelivered >= MAX_UNDELIVERED
                || undeliveredBytes >= MAX_UNDELIVERED_BYTES;
        throttle.setPaused(full);
    }
}
