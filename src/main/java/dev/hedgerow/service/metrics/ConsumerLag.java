package dev.hedgerow.service.metrics;

import dev.hedgerow.service.kafka.AnsweredRanges;
import dev.hedgerow.service.kafka.ServiceSettings;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

/** The group's unanswered requests. It asks the broker, since a paused consumer's own figure stands still. */
@Singleton
class ConsumerLag {
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    private final ServiceSettings settings;
    private final Admin admin;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "consumer-lag"));
    private volatile double lag = Double.NaN;

    ConsumerLag(ServiceSettings settings, JobMetrics metrics) {
        this.settings = settings;
        Map<String, Object> config = settings.connection();
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) INTERVAL.toMillis());
        config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) INTERVAL.toMillis());
        this.admin = Admin.create(config);
        metrics.watch("hedgerow.consumer.lag", "Requests that the group has not answered", () -> lag);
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
            lag = measure();
        } catch (ExecutionException | RuntimeException unknown) {
            lag = Double.NaN;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private long measure() throws ExecutionException, InterruptedException {
        String topic = settings.topics().requests();
        List<TopicPartition> partitions = admin.describeTopics(List.of(topic)).allTopicNames().get().values().stream()
                .flatMap(description -> description.partitions().stream())
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
        var committed = admin.listConsumerGroupOffsets(settings.group())
                .partitionsToOffsetAndMetadata()
                .get();
        var starts = offsets(partitions, OffsetSpec.earliest());
        var ends = offsets(partitions, OffsetSpec.latest());
        long sum = 0;
        for (TopicPartition partition : partitions) {
            sum += AnsweredRanges.unanswered(
                    Objects.requireNonNullElse(committed.get(partition), new OffsetAndMetadata(0)),
                    starts.partitionResult(partition).get().offset(),
                    ends.partitionResult(partition).get().offset());
        }
        return sum;
    }

    private ListOffsetsResult offsets(List<TopicPartition> partitions, OffsetSpec which) {
        return admin.listOffsets(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)),
                new ListOffsetsOptions(IsolationLevel.READ_COMMITTED));
    }
}
