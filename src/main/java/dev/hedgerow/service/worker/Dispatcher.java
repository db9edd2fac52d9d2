package dev.hedgerow.service.worker;

import dev.hedgerow.service.control.Cancellations;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs requests on the worker pool, and knows which offsets are safe to commit.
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
    private final Executor pool;
    private final AdmissionQueue schedule;
    private final OffsetLedger ledger = new OffsetLedger();
    private final Set<HeldRequest> started = new HashSet<>();

    /** Fetched under the present assignment, and still on their way through the channel. */
    private final IdentityHashMap<ConsumerRecord<byte[], byte[]>, HeldRequest> expected = new IdentityHashMap<>();

    private final CompletableFuture<Void> drained = new CompletableFuture<>();
    private CompletableFuture<Void> room = CompletableFuture.completedFuture(null);
    private int idleWorkers;
    private int undelivered;
    private long undeliveredBytes;

    private boolean stopping;

    Dispatcher(int workers, Executor pool, MemoryBudget budget, Cancellations cancellations, Handler handler) {
        this.workers = workers;
        this.budget = budget;
        this.cancellations = cancellations;
        this.handler = handler;
        this.pool = pool;
        this.schedule = new AdmissionQueue(budget.total());
    }

    synchronized void start() {
        idleWorkers = workers;
        changed();
    }

    /** The commits are the group's last ones, where known. */
    synchronized void assign(Collection<TopicPartition> partitions, Map<TopicPartition, OffsetAndMetadata> commits) {
        ledger.assign(partitions, commits);
    }

    /** Ties a batch to the assignment under which it was fetched. For the polling thread. */
    synchronized void expect(ConsumerRecords<byte[], byte[]> records) {
        for (ConsumerRecord<byte[], byte[]> record : records) {
            HeldRequest task = new HeldRequest(record);
            if (ledger.open(task.partition(), record.offset())) {
                expected.put(record, task);
            }
        }
        records.nextOffsets().forEach((partition, next) -> ledger.reached(partition, next.offset()));
        regulate();
    }

    /** Completes when more requests are wanted. */
    synchronized CompletableFuture<Void> room() {
        return room;
    }

    /** Never blocks. A record whose partition was revoked on its way is dropped, even if the partition is back. */
    void accept(ConsumerRecord<byte[], byte[]> record) {
        HeldRequest task;
        synchronized (this) {
            task = expected.remove(record);
            if (task == null || stopping) {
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

    /** Stops all work on these partitions, and returns the safe commits of all. */
    synchronized Map<TopicPartition, OffsetAndMetadata> revoke(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> offsets = ledger.safe();
        ledger.revoke(partitions);
        expected.values().removeIf(task -> partitions.contains(task.partition()));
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
    void stop(Duration grace) {
        synchronized (this) {
            stopping = true;
            schedule.removeWaiting(task -> true);
            changed();
        }
        drained.completeOnTimeout(null, grace.toMillis(), TimeUnit.MILLISECONDS).join();
        synchronized (this) {
            started.forEach(HeldRequest::abandon);
        }
    }

    /** Sets heap aside for work that is no job, if the running jobs leave that much. */
    synchronized boolean lend(long heapBytes) {
        return schedule.lend(heapBytes);
    }

    synchronized void repay(long heapBytes) {
        schedule.repay(heapBytes);
        changed();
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

    private void launch(HeldRequest task) {
        Uni.createFrom()
                .item(() -> handler.run(task, need -> resize(task, need)))
                .onFailure()
                .recoverWithItem(failure -> Optional.of(CompletableFuture.failedFuture(failure)))
                .runSubscriptionOn(pool)
                .subscribe()
                .with(delivery -> {
                    if (delivery.isPresent()) {
                        follow(task, delivery.get());
                    } else if (!putBack(task)) {
                        dismiss(task);
                    }
                    freeWorker();
                });
    }

    private synchronized void freeWorker() {
        idleWorkers++;
        changed();
    }

    private synchronized boolean resize(HeldRequest task, Resources need) {
        boolean granted = schedule.resize(task, need);
        changed();
        return granted;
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
                String message = "Request %s got no result. It stays uncommitted and will run again after a restart.";
                LOG.errorf(failure, message, task.position());
            }
        }
        changed();
    }

    private void changed() {
        while (!stopping && idleWorkers > 0) {
            HeldRequest task = schedule.next();
            if (task == null) {
                break;
            }
            idleWorkers--;
            started.add(task);
            launch(task);
        }
        if (stopping && started.isEmpty()) {
            drained.complete(null);
        }
        regulate();
    }

    /** Full from the limit until half of it, so that a steady stream does not change that for each record. */
    private void regulate() {
        int limit = workers * WAITING_PER_WORKER;
        AdmissionQueue.Backlog backlog = schedule.backlog();
        long arriving = 0;
        for (HeldRequest task : expected.values()) {
            arriving += task.size();
        }
        boolean full = stopping
                || backlog.readyTasks() + expected.size() >= (room.isDone() ? limit : limit / 2)
                || backlog.readyBytes() + arriving >= MAX_WAITING_BYTES
                || backlog.tasks() - backlog.readyTasks() >= MAX_BLOCKED
                || backlog.bytes() + arriving >= budget.waitingBytes()
                || undelivered >= MAX_UNDELIVERED
                || undeliveredBytes >= MAX_UNDELIVERED_BYTES;
        if (!full) {
            room.complete(null);
        } else if (room.isDone()) {
            room = new CompletableFuture<>();
        }
    }
}
