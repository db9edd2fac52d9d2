package dev.hedgerow.service.metrics;

import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.Topics;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;

/** Asks the broker whether the request topics exist. A consumer whose topic is deleted reports no error. */
@Singleton
public class RequestTopics {
    private static final Logger LOG = Logger.getLogger(RequestTopics.class);
    private static final int TIMEOUT_MILLIS = 2000;
    private static final String REMEDY =
            "Create it again, or restart an instance that may create topics. Requests that it held must be sent again.";

    /** What the broker said. The partitions are those of the request topics that exist. */
    public record State(boolean brokerReachable, boolean requestsTopicFound, List<TopicPartition> partitions) {
        private static final State UNREACHABLE = new State(false, false, List.of());
    }

    private final Topics topics;
    private final Admin admin;
    private final Set<String> missing = ConcurrentHashMap.newKeySet();
    private volatile State latest = State.UNREACHABLE;

    RequestTopics(ServiceSettings settings) {
        this.topics = settings.topics();
        Map<String, Object> config = settings.connection();
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        this.admin = Admin.create(config);
    }

    /** Waits for the broker, and logs each topic that has gone or come back. */
    public State check() {
        State state = State.UNREACHABLE;
        try {
            state = describe();
        } catch (ExecutionException e) {
            LOG.debug("The broker did not describe the request topics", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        latest = state;
        return state;
    }

    /** The result of the last check, without waiting. {@link ConsumerLag} checks every few seconds. */
    public State latest() {
        return latest;
    }

    @PreDestroy
    void close() {
        admin.close(Duration.ZERO);
    }

    private State describe() throws ExecutionException, InterruptedException {
        List<TopicPartition> partitions = new ArrayList<>();
        for (var answer :
                admin.describeTopics(topics.forRequests()).topicNameValues().entrySet()) {
            String topic = answer.getKey();
            try {
                answer.getValue()
                        .get()
                        .partitions()
                        .forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
                if (missing.remove(topic)) {
                    LOG.warnf("The topic %s is back.", topic);
                }
            } catch (ExecutionException e) {
                if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                    reportDeleted(topic);
                } else if (!(e.getCause() instanceof TopicAuthorizationException)) {
                    // A denial only leaves the topic out, since its consumer reports that itself.
                    throw e;
                }
            }
        }
        boolean found =
                partitions.stream().anyMatch(partition -> partition.topic().equals(topics.requests()));
        return new State(true, found, List.copyOf(partitions));
    }

    private void reportDeleted(String topic) {
        if (!missing.add(topic)) {
            return;
        }
        if (topic.equals(topics.requests())) {
            LOG.errorf("The topic %s has been deleted, so this instance is not ready. %s", topic, REMEDY);
        } else {
            LOG.warnf(
                    "The topic %s has been deleted, so no urgent requests arrive. Others are not affected. %s",
                    topic, REMEDY);
        }
    }
}
