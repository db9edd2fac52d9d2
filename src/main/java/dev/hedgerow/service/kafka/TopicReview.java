package dev.hedgerow.service.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Holds topics that already exist, which someone else may have made, to what the service needs of them. */
record TopicReview(Topics topics, Admin admin, int messageBytes) {

    /** Refuses to start without a right whose lack would otherwise show only as jobs that get no result. */
    void requireRights(List<String> names) throws ExecutionException, InterruptedException {
        List<String> lacking = lackingRights(names);
        if (!lacking.isEmpty()) {
            throw new SetupException("The service's Kafka user lacks " + String.join(", ", lacking)
                    + ". Ask the cluster's owner to grant that.");
        }
    }

    /** Each as "READ on solve.requests". */
    List<String> lackingRights(List<String> names) throws ExecutionException, InterruptedException {
        List<String> lacking = new ArrayList<>();
        var descriptions = admin.describeTopics(names, new DescribeTopicsOptions().includeAuthorizedOperations(true))
                .topicNameValues();
        for (var description : new TreeMap<>(descriptions).entrySet()) {
            try {
                TopicDescription topic = description.getValue().get();
                Set<AclOperation> granted = topic.authorizedOperations();
                // Some Kafka-compatible services do not say.
                if (granted != null && !granted.isEmpty()) {
                    needs(topic.name()).stream()
                            .filter(right -> !granted.contains(right))
                            .forEach(right -> lacking.add(right + " on " + topic.name()));
                }
            } catch (ExecutionException e) {
                if (e.getCause() instanceof AuthorizationException) {
                    lacking.add("DESCRIBE on " + description.getKey());
                } else {
                    requireBrandNew(e);
                }
            }
        }
        return lacking;
    }

    /** One sentence for each setting that weakens a promise. */
    List<String> warnings(List<String> names) throws ExecutionException, InterruptedException {
        List<String> warnings = new ArrayList<>();
        List<String> hidden = new ArrayList<>();
        var configs = admin.describeConfigs(names.stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList());
        for (var entry : configs.values().entrySet()) {
            try {
                review(entry.getKey().name(), entry.getValue().get(), warnings);
            } catch (ExecutionException e) {
                if (e.getCause() instanceof AuthorizationException) {
                    hidden.add(entry.getKey().name());
                } else {
                    requireBrandNew(e);
                }
            }
        }
        if (!hidden.isEmpty()) {
            warnings.add("The settings of " + String.join(", ", hidden)
                    + " cannot be checked without the right DESCRIBE_CONFIGS.");
        }
        return warnings;
    }

    /** A topic that another instance has just made may not be known to every broker yet. */
    private static void requireBrandNew(ExecutionException failure) throws ExecutionException {
        if (!(failure.getCause() instanceof UnknownTopicOrPartitionException)) {
            throw failure;
        }
    }

    private List<AclOperation> needs(String name) {
        if (name.equals(topics.attempts())) {
            return List.of(AclOperation.READ, AclOperation.WRITE);
        }
        return List.of(isInput(name) ? AclOperation.READ : AclOperation.WRITE);
    }

    private boolean isInput(String name) {
        return topics.forRequests().contains(name) || name.equals(topics.control());
    }

    private void review(String name, Config config, List<String> warnings) {
        if (isInput(name)
                && value(config, TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG).equals("CreateTime")) {
            warnings.add("Set message.timestamp.type=LogAppendTime on " + name
                    + ": with senders' clocks, a cancel can miss its job or hit a later one.");
        }
        String size = value(config, TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
        boolean large = topics.forRequests().contains(name)
                || name.equals(topics.results())
                || name.equals(topics.deadLetters());
        if (large && !size.isEmpty() && Long.parseLong(size) < messageBytes) {
            warnings.add(
                    "Set max.message.bytes=%s on %s: it refuses messages above %s bytes. Or lower HEDGEROW_MAX_MESSAGE_BYTES."
                            .formatted(messageBytes, name, size));
        }
        String policy = value(config, TopicConfig.CLEANUP_POLICY_CONFIG);
        if (name.equals(topics.attempts()) && policy.equals("delete")) {
            warnings.add("Set cleanup.policy=compact on " + name
                    + ": instances read all of it, and it grows with every job.");
        } else if (!name.equals(topics.attempts()) && policy.contains("compact")) {
            warnings.add("Set cleanup.policy=delete on " + name
                    + ": compaction drops records whose id is used again, and refuses those with no key.");
        }
    }

    private static String value(Config config, String name) {
        ConfigEntry entry = config.get(name);
        return entry == null || entry.value() == null ? "" : entry.value();
    }
}
