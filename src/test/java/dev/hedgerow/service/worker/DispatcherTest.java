package dev.hedgerow.service.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.hedgerow.service.control.Cancellations;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DispatcherTest implements Dispatcher.Handler {
    private static final TopicPartition PARTITION = new TopicPartition("requests", 0);
    private static final TopicPartition PRIORITY = new TopicPartition("priority", 0);
    private static final int WORKERS = 2;

    private final Map<Long, Run> runs = new ConcurrentHashMap<>();
    private final Cancellations cancellations = new Cancellations();
    private final List<HeldRequest> dismissed = new CopyOnWriteArrayList<>();
    private final ExecutorService pool = Executors.newFixedThreadPool(WORKERS + 1);
    private final MemoryBudget budget = new MemoryBudget(1L << 30, 1L << 32);
    private final Dispatcher dispatcher = new Dispatcher(WORKERS, pool, budget, cancellations, this);

    /** A job whose solve and whose delivery end when the test says so. */
    private record Run(HeldRequest task, CompletableFuture<Void> solved, CompletableFuture<Void> delivered) {
        void finish() {
            solved.complete(null);
            delivered.complete(null);
        }
    }

    @BeforeEach
    void start() {
        dispatcher.start();
        dispatcher.assign(List.of(PARTITION, PRIORITY), Map.of());
    }

    @AfterEach
    void stop() {
        dispatcher.stop(Duration.ZERO);
        pool.shutdown();
    }

    @Test
    void anOffsetIsSafeOnlyOnceTheBrokerHasTheResult() {
        send(0, 3);
        run(1);
        run(0).solved.complete(null);
        run(2);
        assertThat(dispatcher.uncommitted()).isEmpty();
        run(0).delivered.complete(null);
        awaitSafeOffset(1);
    }

    @Test
    void shortJobsPassALongOneOnTheSamePartitionWithoutCommittingIt() {
        send(0, 4);
        List.of(1, 2, 3).forEach(offset -> run(offset).finish());
        await().until(() ->
                dispatcher.uncommitted().equals(Map.of(PARTITION, new OffsetAndMetadata(0, "answered 1-3"))));
        run(0).finish();
        awaitSafeOffset(4);
    }

    @Test
    void aFullQueuePausesTheConsumerUntilItHasDrained() {
        int count = WORKERS + WORKERS * Dispatcher.WAITING_PER_WORKER;
        send(0, count);
        run(0);
        run(1);
        assertThat(dispatcher.room(Lane.ORDINARY)).isNotDone();
        assertThat(runs).hasSize(WORKERS);
        for (int offset = 0; offset < count; offset++) {
            run(offset).finish();
        }
        assertThat(dispatcher.room(Lane.ORDINARY)).isDone();
    }

    @Test
    void oneLargeWaitingRequestPausesTheConsumer() {
        send(0, WORKERS);
        accept(PARTITION, WORKERS, (int) Dispatcher.MAX_WAITING_BYTES);
        assertThat(dispatcher.room(Lane.ORDINARY)).isNotDone();
    }

    @Test
    void revokingAPartitionStopsItsJobsAndDropsItsQueue() {
        send(0, 3);
        run(0);
        run(1);
        assertThat(dispatcher.revoke(List.of(PARTITION))).isEqualTo(Map.of(PARTITION, new OffsetAndMetadata(0)));
        assertThat(run(0).task.abandoned()).isTrue();
        assertThat(run(1).task.abandoned()).isTrue();
        assertThat(dispatcher.waiting()).isZero();
    }

    @Test
    void stoppingLeavesUnfinishedJobsUncommitted() {
        send(0, 5);
        run(0).finish();
        awaitSafeOffset(1);
        run(1);
        run(2);
        dispatcher.stop(Duration.ofMillis(10));
        run(1).finish();
        assertThat(run(1).task.abandoned()).isTrue();
        assertThat(dispatcher.uncommitted()).isEqualTo(Map.of(PARTITION, new OffsetAndMetadata(1)));
        assertThat(runs).containsOnlyKeys(0L, 1L, 2L);
    }

    @Test
    void aCancelStopsARunningJobAndAnswersAWaitingOneWithoutAWorker() {
        send(0, 4);
        run(0);
        run(1);
        cancellations.add("requests-0-3", 0);
        dispatcher.applyCancellations();
        assertThat(dismissed).extracting(HeldRequest::position).containsExactly("requests-0-3");
        assertThat(run(0).task.cancelled()).isFalse();

        cancellations.add("requests-0-0", 0);
        dispatcher.applyCancellations();
        assertThat(run(0).solved).isDone();
        assertThat(run(0).task.abandoned()).isFalse();
    }

    @Test
    void anUrgentJobStartsBesideFullWorkersAndTheNextGoesAheadOfWaitingOnes() {
        send(0, 40);
        run(1);
        assertThat(dispatcher.room(Lane.ORDINARY)).isNotDone();
        assertThat(dispatcher.room(Lane.URGENT)).isDone();

        accept(PRIORITY, 100, 1);
        accept(PRIORITY, 101, 1);
        run(100);
        run(0).finish();
        run(101);
        assertThat(runs).containsOnlyKeys(0L, 1L, 100L, 101L);

        run(100).finish();
        run(101).finish();
        run(2);
        await().until(() -> dispatcher.busy().equals(Set.of(PARTITION)));
        assertThat(dispatcher.waiting())
                .as("the extra worker takes no ordinary job")
                .isEqualTo(37);
    }

    @Test
    void aBatchThatFailsHalfwayIsNeverCommitted() {
        var first = new ConsumerRecord<byte[], byte[]>(PARTITION.topic(), 0, 0, null, new byte[1]);
        var broken = new ConsumerRecord<byte[], byte[]>(PARTITION.topic(), 0, 1, null, null) {
            @Override
            public byte[] value() {
                throw new OutOfMemoryError();
            }
        };
        var batch = new ConsumerRecords<>(
                Map.of(PARTITION, List.of(first, broken)), Map.of(PARTITION, new OffsetAndMetadata(9)));

        assertThatThrownBy(() -> dispatcher.accept(batch, Lane.ORDINARY)).isInstanceOf(OutOfMemoryError.class);
        dispatcher.applyCancellations();
        run(0).finish();

        awaitSafeOffset(1);
    }

    @Test
    void anUploadAndTheJobsShareOneBudget() {
        long all = budget.total().heapBytes();
        assertThat(dispatcher.lend(all)).isTrue();
        send(0, 1);
        assertThat(dispatcher.waiting()).isOne();

        dispatcher.repay(all);
        run(0);

        assertThat(dispatcher.lend(all)).isFalse();
    }

    @Override
    public CompletionStage<Void> dismiss(HeldRequest task) {
        dismissed.add(task);
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public Optional<CompletionStage<Void>> run(HeldRequest task, Predicate<Resources> admit) {
        Run run = new Run(task, new CompletableFuture<>(), new CompletableFuture<>());
        task.onAbandon(() -> run.solved.complete(null));
        runs.put(task.record().offset(), run);
        run.solved.join();
        return Optional.of(run.delivered);
    }

    private void accept(TopicPartition partition, long offset, int bytes) {
        var record = new ConsumerRecord<byte[], byte[]>(partition.topic(), 0, offset, null, new byte[bytes]);
        dispatcher.accept(
                new ConsumerRecords<>(
                        Map.of(partition, List.of(record)), Map.of(partition, new OffsetAndMetadata(offset + 1))),
                partition.equals(PRIORITY) ? Lane.URGENT : Lane.ORDINARY);
    }

    private void send(int from, int to) {
        for (int offset = from; offset < to; offset++) {
            accept(PARTITION, offset, 1);
        }
    }

    private Run run(long offset) {
        await().pollInterval(Duration.ofMillis(1)).until(() -> runs.containsKey(offset));
        return runs.get(offset);
    }

    private void awaitSafeOffset(long offset) {
        await().pollInterval(Duration.ofMillis(1))
                .untilAsserted(() -> assertThat(dispatcher.uncommitted())
                        .isEqualTo(Map.of(PARTITION, new OffsetAndMetadata(offset))));
    }
}
