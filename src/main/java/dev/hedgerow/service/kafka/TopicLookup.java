package dev.hedgerow.service.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Asks the cluster about a topic as it is now. Unlike a producer's look-up, this never creates the topic. */
public final class TopicLookup implements AutoCloseable {
    private final ServiceSettings settings;
    private final int timeoutMillis;
    private @Nullable Admin admin;

    /** Connects at the first question. */
    public TopicLookup(ServiceSettings settings, Duration timeout) {
        this.settings = settings;
        this.timeoutMillis = (int) timeout.toMillis();
    }

    /** Empty if the topic is missing, or this user lacks the right. Throws {@link KafkaException} if Kafka does not answer. */
    public Optional<TopicDescription> usable(String topic, AclOperation right) {
        var options =
                new DescribeTopicsOptions().includeAuthorizedOperations(true).timeoutMs(timeoutMillis);
        try {
            return admin().describeTopics(List.of(topic), options).allTopicNames().get().values().stream()
                    .filter(description -> allows(description, right))
                    .findFirst();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException
                    || e.getCause() instanceof AuthorizationException) {
                return Optional.empty();
            }
            throw new KafkaException(e.getCause());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** The topic's {@code max.message.bytes}; empty if it cannot be read, as without the right DESCRIBE_CONFIGS. */
    public CompletionStage<Optional<String>> maxMessageBytes(String topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return admin().describeConfigs(List.of(resource), new DescribeConfigsOptions().timeoutMs(timeoutMillis))
                .all()
                .toCompletionStage()
                .thenApply(configs -> Optional.ofNullable(configs.get(resource))
                        .map(config -> config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG))
                        .map(ConfigEntry::value))
                .exceptionally(failure -> Optional.empty());
    }

    @Override
    public synchronized void close() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }

    private static boolean allows(TopicDescription topic, AclOperation right) {
        Set<AclOperation> granted = topic.authorizedOperations();
        // Some Kafka-compatible services do not say.
        return granted == null || granted.isEmpty() || granted.contains(right);
    }

    private synchronized Admin admin() {
        if (admin == null) {
            admin = Admin.create(settings.connection());
        }
        return admin;
    }
}
