package dev.hedgerow.service.worker;

import dev.hedgerow.service.control.Cancellations;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Hands requests to a fixed set of worker threads, and knows which offsets are safe to commit.
 *
 * <p>All partitions share one {@link AdmissionQueue}, so any free worker takes the next request. A worker moves on as soon
 * as its result is on its way, and the request counts as answered only when the broker has that result.
 */
final class Dispatcher {
    /** Enough small jobs to keep a worker busy for as long as the next batch takes to arrive. */
    static final int WAITING_PER_WORKER = 8;

    static final long MAX_WAITING_BYTES = 16 << 20;

    /** Requests that wait for memory leave workers free, so more are fetched in search of small ones. */
    static final int MAX_BLOCKED = 128;

    static final int MAX_UNDELIVERED = 1024;
    static final long MAX_UNDELIVERED_BYTES = 32 << 20;

    private static final Logger LOG = Logger.getLogger(Dispatcher.class);

    /** Its stages complete when the broker has the result. */
    interface Handler {
        /** Solves on the calling thread. Empty if {@code admit} refused, and the task must wait. */
        Optional<CompletionStage<Void>> run(HeldRequest task, Predicate<Resources> admit);

        /** Answers a task that was cancelled before it ran. It must not block. */
        CompletionStage<Void> dismiss(HeldRequest task);
    }

    private final int workers;
    private final MemoryBudget budget;
    private final Cancellations cancellations;
    private final Handler handler;
    private final Consumer<Boolean> onFull;
    private final AdmissionQueue schedule;
    private final OffsetLedger ledger = new OffsetLedger();
    private final Set<HeldRequest> started = new HashSet<>();
    private int undelivered;
    private long undeliveredBytes;
    private boolean full;
    private boolean stopping;

    Dispatcher(
            int workers, MemoryBudget budget, Cancellations cancellations, Handler handler, Consumer<Boolean> onFull) {
        this.workers = workers;
        this.budget = budget;
        this.cancellations = cancellations;
        this.handler = handler;
        this.onFull = onFull;
        this.schedule = new AdmissionQueue(budget.total());
    }

    void start() {
        for (int number = 1; number <= workers; number++) {
            Thread thread = new Thread(this::work, "worker-" + number);
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** The commits are the group's last ones, where known. */
    synchronized void assign(Collection<TopicPartition> partitions, Map<TopicPartition, OffsetAndMetadata> commits) {
        ledger.assign(partitions, commits);
    }

    /** Never blocks. A record that was still on its way when its partition was revoked is dropped. */
    void accept(ConsumerRecord<byte[], byte[]> record) {
        HeldRequest task = new HeldRequest(record);
        synchronized (this) {
            if (stopping || !ledger.open(task.partition(), record.offset())) {
                return;
            }
            if (!isCancelled(task)) {
                schedule.add(task, budget.toRead(task.size()));
                changed();
                return;
            }
            started.add(task);
        }
        dismiss(task);
    }

    /** Stops the running tasks that are now cancelled, and answers the waiting ones. */
    void applyCancellations() {
        List<HeldRequest> dismissed;
        synchronized (this) {
            started.stream().filter(this::isCancelled).forEach(HeldRequest::cancel);
            dismissed = schedule.removeWaiting(this::isCancelled);
            started.addAll(dismissed);
            changed();
        }
        dismissed.forEach(this::dismiss);
    }

    /** Stops all work on these partitions, and returns what is still to commit. */
    synchronized Map<TopicPartition, OffsetAndMetadata> revoke(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> offsets = ledger.uncommitted();
        ledger.revoke(partitions);
        schedule.removeWaiting(task -> partitions.contains(task.partition()));
        started.stream().filter(task -> partitions.contains(task.partition())).forEach(HeldRequest::abandon);
        changed();
        return offsets;
    }

    synchronized Map<TopicPartition, OffsetAndMetadata> uncommitted() {
        return ledger.uncommitted();
    }

    synchronized void committed(Map<TopicPartition, OffsetAndMetadata> offsets) {
        ledger.committed(offsets);
    }

    synchronized int waiting() {
        return schedule.backlog().tasks();
    }

    /** Starts nothing more, gives started jobs the grace period to be answered, and abandons the rest. */
    synchronized void stop(Duration grace) {
        stopping = true;
        schedule.removeWaiting(task -> true);
        changed();
        long deadline = System.nanoTime() + grace.toNanos();
        try {
            while (!started.isEmpty() && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        started.forEach(HeldRequest::abandon);
    }

    private boolean isCancelled(HeldRequest task) {
        return cancellations.covers(task::id, task.record().timestamp());
    }

    private void dismiss(HeldRequest task) {
        try {
            follow(task, handler.dismiss(task));
        } catch (RuntimeException | Error e) {
            follow(task, CompletableFuture.failedFuture(e));
        }
    }

    private void work() {
        boolean more = true;
        while (more) {
            more = runNext();
        }
    }

    /** A method of its own, so that an idle worker holds no reference to its last request. */
    private boolean runNext() {
        HeldRequest task = take();
        if (task == null) {
            return false;
        }
        Optional<CompletionStage<Void>> delivery;
        try {
            delivery = handler.run(task, need -> resize(task, need));
        } catch (RuntimeException | Error e) {
            delivery = Optional.of(CompletableFuture.failedFuture(e));
        }
        if (delivery.isPresent()) {
            follow(task, delivery.get());
        } else if (!putBack(task)) {
            dismiss(task);
        }
        return true;
    }

    private synchronized @Nullable HeldRequest take() {
        try {
            while (!stopping) {
                HeldRequest task = schedule.next();
                regulate();
                if (task != null) {
                    started.add(task);
                    return task;
                }
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return null;
    }

    private synchronized boolean resize(HeldRequest task, Resources need) {
        notifyAll();
        return schedule.resize(task, need);
    }

    /** False if the task was cancelled meanwhile, and needs its answer now. */
    private synchronized boolean putBack(HeldRequest task) {
        if (task.cancelled()) {
            return false;
        }
        started.remove(task);
        if (stopping || task.abandoned()) {
            schedule.finish(task);
        } else {
            schedule.putBack(task);
        }
        changed();
        return true;
    }

    private void follow(HeldRequest task, CompletionStage<Void> delivery) {
        synchronized (this) {
            schedule.finish(task);
            undelivered++;
            undeliveredBytes += task.size();
            changed();
        }
        var unused = delivery.whenComplete((ignored, failure) -> settle(task, failure));
    }

    private synchronized void settle(HeldRequest task, @Nullable Throwable failure) {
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

    private void changed() {
        regulate();
        notifyAll();
    }

    /** Full from the limit until half of it, so that a steady stream does not change that for each record. */
    private void regulate() {
        int limit = workers * WAITING_PER_WORKER;
        AdmissionQueue.Backlog backlog = schedule.backlog();
        full = stopping
                || backlog.readyTasks() >= (full ? limit / 2 : limit)
                || backlog.readyBytes() >= MAX_WAITING_BYTES
                || backlog.tasks() - backlog.readyTasks() >= MAX_BLOCKED
                || backlog.bytes() >= budget.waitingBytes()
                || undelivered >= MAX_UNDELIVERED
                || undeliveredBytes >= MAX_UNDELIVERED_BYTES;
        onFull.accept(full);
    }
}
