package dev.hedgerow.service.worker;

import dev.hedgerow.service.control.Cancellations;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs requests on the worker pool, and knows which offsets are safe to commit.
 *
 * <p>All partitions share one {@link AdmissionQueue}, so any free worker takes the next request. There is one more
 * worker than ordinary requests may use. A worker moves on as soon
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

    private final CompletableFuture<Void> drained = new CompletableFuture<>();
    private final Map<Lane, CompletableFuture<Void>> room = new EnumMap<>(Lane.class);
    private int idleWorkers;
    private int ordinaryRunning;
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
        idleWorkers = workers + 1;
        changed();
    }

    /** The commits are the group's last ones, where known. */
    synchronized void assign(Collection<TopicPartition> partitions, Map<TopicPartition, OffsetAndMetadata> commits) {
        ledger.assign(partitions, commits);
    }

    /**
     * Takes a fetched batch, on the polling thread, where no rebalance can come between the fetch and its entry in the
     * ledger. Never blocks. If it throws, nothing more may be fetched: the commits then stop short of the batch.
     */
    void accept(ConsumerRecords<byte[], byte[]> records, Lane lane) {
        List<HeldRequest> cancelled = new ArrayList<>();
        synchronized (this) {
            for (ConsumerRecord<byte[], byte[]> record : records) {
                HeldRequest task = new HeldRequest(record, lane);
                if (!ledger.open(task.partition(), record.offset()) || stopping) {
                    continue;
                }
                if (isCancelled(task)) {
                    cancelled.add(task);
                } else {
                    schedule.add(task, budget.toRead(task.size()));
                }
            }
            records.nextOffsets().forEach((partition, next) -> ledger.reached(partition, next.offset()));
            started.addAll(cancelled);
            changed();
        }
        cancelled.forEach(this::dismiss);
    }

    /** Completes when more requests are wanted in this lane. */
    synchronized CompletableFuture<Void> room(Lane lane) {
        return room.computeIfAbsent(lane, first -> CompletableFuture.completedFuture(null));
    }

    /** The partitions whose move would restart a job. */
    synchronized Set<TopicPartition> busy() {
        return started.stream()
                .filter(task -> !task.abandoned())
                .map(HeldRequest::partition)
                .collect(Collectors.toSet());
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
        return schedule.waiting();
    }

    /** Results that the broker has not acknowledged. */
    synchronized int undelivered() {
        return undelivered;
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
                    freeWorker(task);
                });
    }

    private synchronized void freeWorker(HeldRequest task) {
        idleWorkers++;
        ordinaryRunning -= task.lane() == Lane.ORDINARY ? 1 : 0;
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
            HeldRequest task = schedule.next(ordinaryRunning == workers);
            if (task == null) {
                break;
            }
            idleWorkers--;
            ordinaryRunning += task.lane() == Lane.ORDINARY ? 1 : 0;
            started.add(task);
            launch(task);
        }
        if (stopping && started.isEmpty()) {
            drained.complete(null);
        }
        for (Lane lane : Lane.values()) {
            regulate(lane);
        }
    }

    /** Full from the limit until half of it, so that a steady stream does not change that for each record. */
    private void regulate(Lane lane) {
        int limit = workers * WAITING_PER_WORKER;
        AdmissionQueue.Backlog backlog = schedule.backlog(lane);
        boolean open = room(lane).isDone();
        boolean full = stopping
                || backlog.readyTasks() >= (open ? limit : limit / 2)
                || backlog.readyBytes() >= MAX_WAITING_BYTES
                || backlog.tasks() - backlog.readyTasks() >= MAX_BLOCKED
                || backlog.bytes() >= budget.waitingBytes()
                || undelivered >= MAX_UNDELIVERED
                || undeliveredBytes >= MAX_UNDELIVERED_BYTES;
        if (!full) {
            room(lane).complete(null);
        } else if (open) {
            room.put(lane, new CompletableFuture<>());
        }
    }
}
