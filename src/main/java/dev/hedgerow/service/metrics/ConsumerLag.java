package dev.hedgerow.service.metrics;

import dev.hedgerow.service.kafka.AnsweredRanges;
import dev.hedgerow.service.kafka.ServiceSettings;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** The number and age of the group's unanswered requests. It asks the broker, since a paused consumer's own figure stands still. */
@Singleton
class ConsumerLag {
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    private final ServiceSettings settings;
    private final RequestTopics topics;
    private final Admin admin;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "consumer-lag"));
    private final Map<TopicPartition, OffsetHistory> histories = new HashMap<>();
    private volatile Backlog backlog = Backlog.UNKNOWN;

    private record Backlog(double requests, double oldestSeconds) {
        static final Backlog UNKNOWN = new Backlog(Double.NaN, Double.NaN);
    }

    ConsumerLag(ServiceSettings settings, RequestTopics topics, JobMetrics metrics) {
        this.settings = settings;
        this.topics = topics;
        Map<String, Object> config = settings.connection();
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) INTERVAL.toMillis());
        config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) INTERVAL.toMillis());
        this.admin = Admin.create(config);
        metrics.watchInGroup(
                "hedgerow.consumer.lag", "Requests that the group has not answered", () -> backlog.requests());
        metrics.watchInGroup(
                "hedgerow.oldest.request.age.seconds",
                "A lower bound on the age of the oldest request that the group has not answered",
                () -> backlog.oldestSeconds());
    }

    void start(@Observes StartupEvent event) {
        var unused = timer.scheduleWithFixedDelay(this::refresh, 0, INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    }

    void stop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
        admin.close(Duration.ZERO);
    }

    private void refresh() {
        try {
            RequestTopics.State state = topics.check();
            backlog = state.brokerReachable() ? measure(state.partitions()) : Backlog.UNKNOWN;
        } catch (ExecutionException | RuntimeException unknown) {
            backlog = Backlog.UNKNOWN;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Backlog measure(List<TopicPartition> partitions) throws ExecutionException, InterruptedException {
        histories.keySet().retainAll(Set.copyOf(partitions));
        var committed = admin.listConsumerGroupOffsets(settings.group())
                .partitionsToOffsetAndMetadata()
                .get();
        var starts = offsets(partitions, OffsetSpec.earliest());
        var ends = offsets(partitions, OffsetSpec.latest());
        long sum = 0;
        long oldestMillis = 0;
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata commit = Objects.requireNonNullElse(committed.get(partition), new OffsetAndMetadata(0));
            long start = starts.partitionResult(partition).get().offset();
            long end = ends.partitionResult(partition).get().offset();
            sum += AnsweredRanges.unanswered(commit, start, end);
            long now = System.nanoTime();
            OffsetHistory history = histories.computeIfAbsent(partition, unseen -> new OffsetHistory());
            history.observe(end, now);
            oldestMillis = Math.max(
                    oldestMillis,
                    history.age(firstUnanswered(commit, start), now).toMillis());
        }
        return new Backlog((double) sum, oldestMillis / 1000.0);
    }

    /** The committed offset, unless retention has deleted it or an earlier owner of the partition answered it. */
    static long firstUnanswered(OffsetAndMetadata commit, long start) {
        long first = Math.max(start, commit.offset());
        for (Map.Entry<Long, Long> answered : AnsweredRanges.read(commit).entrySet()) {
            if (answered.getKey() <= first) {
                first = Math.max(first, answered.getValue() + 1);
            }
        }
        return first;
    }

    private ListOffsetsResult offsets(List<TopicPartition> partitions, OffsetSpec which) {
        return admin.listOffsets(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)),
                new ListOffsetsOptions(IsolationLevel.READ_COMMITTED));
    }
}
