package dev.hedgerow.service.worker;

import dev.hedgerow.service.attempts.Attempts;
import dev.hedgerow.service.kafka.GuardedPoller;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.service.metrics.JobMetrics;
import io.smallrye.mutiny.Multi;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One lane's member of the group: it fetches, pauses, commits and follows rebalances, all on its channel's polling thread.
 *
 * <p>It polls the channel's consumer itself. SmallRye's own stream closes the consumer at a failed poll, or else retries
 * past the records that the poll dropped, and its commit strategies cannot write the answered ranges.
 */
final class RequestConsumer implements ConsumerRebalanceListener, RunningJobsAssignor.Member {
    private static final Logger LOG = Logger.getLogger(RequestConsumer.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PAUSED_POLL = Duration.ofMillis(10);
    private static final Duration WAIT_FOR_ROOM = Duration.ofMillis(100);
    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(250);
    private static final Duration COMMIT_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration RETRY = Duration.ofMillis(500);
    private static final Duration BETWEEN_REBALANCES = Duration.ofSeconds(5);

    private final Lane lane;
    private final String topic;
    private final ServiceSettings settings;
    private final Dispatcher dispatcher;
    private final Attempts attempts;
    private final JobMetrics metrics;
    private final FetchFailures failures;
    private @Nullable KafkaConsumer<byte[], byte[]> client;
    private @Nullable Consumer<byte[], byte[]> consumer;
    private long committedNanos = System.nanoTime();
    private long lookedNanos;
    private long assignedNanos;
    private boolean surplus;
    private volatile boolean joined;
    private volatile boolean ended;

    RequestConsumer(
            Lane lane,
            String topic,
            ServiceSettings settings,
            Dispatcher dispatcher,
            Attempts attempts,
            JobMetrics metrics) {
        this.lane = lane;
        this.topic = topic;
        this.settings = settings;
        this.dispatcher = dispatcher;
        this.attempts = attempts;
        this.metrics = metrics;
        this.failures = new FetchFailures(Duration.ofSeconds(settings.retrySeconds()), System::nanoTime);
    }

    /** @param fatal told of a failure that will not pass. Nothing is fetched after it. */
    void start(KafkaConsumer<byte[], byte[]> channel, Runnable fatal) {
        client = channel;
        channel.runOnPollingThread(this::adopt)
                .onItem()
                .transformToMulti(poller -> Multi.createBy()
                        .repeating()
                        .uni(() -> channel.runOnPollingThread((Consumer<byte[], byte[]> unused) -> step(poller)))
                        .whilst(goesOn -> goesOn))
                .subscribe()
                .with(goesOn -> {}, failure -> giveUp(failure, fatal));
    }

    /** Whether it has joined the group, and its fetches do not fail. */
    boolean fetching() {
        return joined && !ended && !failures.recent();
    }

    /** Stops fetching, and commits what is answered. */
    void stop() {
        ended = true;
        if (joined) {
            Objects.requireNonNull(client)
                    .runOnPollingThread(
                            (Consumer<byte[], byte[]> own) -> commitNow(dispatcher.revoke(own.assignment())))
                    .ifNoItem()
                    .after(COMMIT_TIMEOUT.multipliedBy(2))
                    .fail()
                    .onFailure()
                    .recoverWithNull()
                    .await()
                    .indefinitely();
        }
    }

    private GuardedPoller adopt(Consumer<byte[], byte[]> created) {
        consumer = created;

        return new GuardedPoller(created, settings);
    }

    /** A fault in taking a batch is never retried, since the next fetch would begin after that batch. */
    private boolean step(GuardedPoller poller) {
        ConsumerRecords<byte[], byte[]> records = fetch(poller);
        if (!records.isEmpty() || !records.nextOffsets().isEmpty()) {
            dispatcher.accept(records, lane);
        }
        return !ended;
    }

    private ConsumerRecords<byte[], byte[]> fetch(GuardedPoller poller) {
        try {
            if (!followTopic()) {
                LockSupport.parkNanos(RETRY.toNanos());
                return ConsumerRecords.empty();
            }
            commitInBackground();
            shedSurplus();
            return ended ? ConsumerRecords.empty() : poller.poll(regulate() ? POLL : PAUSED_POLL);
        } catch (RuntimeException | OutOfMemoryError failure) {
            metrics.pollFailed();
            if (ended || !retry(failure)) {
                throw failure;
            }
            return ConsumerRecords.empty();
        }
    }

    /**
     * Subscribes while the topic exists. Only the group's leader would act on its deletion, and a topic that is made again
     * must not be read from the old one's positions.
     */
    private boolean followTopic() {
        boolean subscribed = !consumer().subscription().isEmpty();
        if (!subscribed || System.nanoTime() - lookedNanos > COMMIT_INTERVAL.toNanos()) {
            boolean deleted = isDeleted();
            lookedNanos = System.nanoTime();
            if (subscribed && deleted) {
                consumer().unsubscribe();
            } else if (!subscribed && !deleted) {
                consumer().subscribe(List.of(topic), this);
            }
            return !deleted;
        }
        return true;
    }

    /** Waits a moment for room, and pauses if there is none. Paused, the consumer stays in its group. */
    private boolean regulate() {
        boolean room = dispatcher
                .room(lane)
                .thenApply(free -> true)
                .completeOnTimeout(false, WAIT_FOR_ROOM.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        if (room) {
            consumer().resume(consumer().paused());
        } else {
            consumer().pause(consumer().assignment());
        }
        return room;
    }

    private boolean retry(Throwable failure) {
        boolean first = !failures.recent();
        if (!failures.mayPass(failure)) {
            return false;
        }
        if (first) {
            LOG.warnf(
                    "Cannot read %s, and will try for up to %s s while running jobs go on: %s",
                    topic, settings.retrySeconds(), SetupException.rootMessage(failure));
        }
        if (failure instanceof GroupAuthorizationException || failure instanceof AuthenticationException) {
            // These end the consumer's heartbeats, which start again only when it joins.
            consumer().enforceRebalance("access was denied");
        }
        LockSupport.parkNanos(RETRY.toNanos());
        return true;
    }

    private void giveUp(Throwable failure, Runnable fatal) {
        if (!ended) {
            ended = true;
            LOG.errorf(
                    "Cannot read requests from %s, so this instance exits: %s (%s)",
                    topic, failure.getMessage(), SetupException.rootMessage(failure));
            fatal.run();
        }
    }

    private void shedSurplus() {
        if (surplus
                && System.nanoTime() - assignedNanos > BETWEEN_REBALANCES.toNanos()
                && !busy().containsAll(consumer().assignment())) {
            surplus = false;
            consumer().enforceRebalance("a partition that was kept for its job is idle");
        }
    }

    @Override
    public Set<TopicPartition> busy() {
        return dispatcher.busy();
    }

    @Override
    public void holdsSurplus(boolean more) {
        surplus = more;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        consumer().pause(partitions);
        attempts.assign(partitions);
        dispatcher.assign(partitions, lastCommits(partitions));
        assignedNanos = System.nanoTime();
        joined = true;
        if (lane == Lane.ORDINARY) {
            metrics.rebalanced();
        }
    }

    /** The partitions may have a new owner already, whose attempts must stay. The broker takes a commit only from a member, so that is the test. */
    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> safe = dispatcher.revoke(partitions);
        // A commit for a deleted topic is retried, and could land on a new one of the same name.
        if (!isDeleted() && commitNow(safe)) {
            attempts.release(partitions);
        } else {
            attempts.drop(partitions);
        }
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        LOG.warnf("The group took %s from this instance, so their unfinished jobs will run again.", partitions);
        dispatcher.revoke(partitions);
        attempts.drop(partitions);
    }

    /** By what the consumer has learned from its fetches; it asks the broker only if it does not know the topic. */
    private boolean isDeleted() {
        try {
            return consumer().partitionsFor(topic, COMMIT_TIMEOUT).isEmpty();
        } catch (KafkaException unknown) {
            return false;
        }
    }

    /** Without them, answered requests beyond a commit merely run again. */
    private Map<TopicPartition, OffsetAndMetadata> lastCommits(Collection<TopicPartition> partitions) {
        try {
            return consumer().committed(Set.copyOf(partitions), COMMIT_TIMEOUT);
        } catch (KafkaException e) {
            return Map.of();
        }
    }

    /** Whatever fails is still uncommitted, so the next turn tries it again. */
    private void commitInBackground() {
        if (System.nanoTime() - committedNanos < COMMIT_INTERVAL.toNanos()) {
            return;
        }
        committedNanos = System.nanoTime();
        Map<TopicPartition, OffsetAndMetadata> due = own(dispatcher.uncommitted());
        if (!due.isEmpty()) {
            consumer().commitAsync(due, (offsets, failure) -> {
                if (failure == null) {
                    dispatcher.committed(offsets);
                    offsets.forEach((partition, commit) -> attempts.committed(partition, commit.offset()));
                }
            });
        }
    }

    /** Whether the broker's answer shows that this consumer is still a member of its group. */
    private boolean commitNow(Map<TopicPartition, OffsetAndMetadata> safe) {
        Map<TopicPartition, OffsetAndMetadata> offsets = own(safe);
        if (offsets.isEmpty()) {
            return false;
        }
        try {
            consumer().commitSync(offsets, COMMIT_TIMEOUT);
            dispatcher.committed(offsets);
            return true;
        } catch (KafkaException e) {
            LOG.warnf("Could not commit %s, so some finished jobs may run again: %s", offsets.keySet(), e.toString());
            return e instanceof RebalanceInProgressException;
        }
    }

    private Map<TopicPartition, OffsetAndMetadata> own(Map<TopicPartition, OffsetAndMetadata> offsets) {
        offsets.keySet().removeIf(partition -> !partition.topic().equals(topic));
        return offsets;
    }

    private Consumer<byte[], byte[]> consumer() {
        return Objects.requireNonNull(consumer);
    }
}
