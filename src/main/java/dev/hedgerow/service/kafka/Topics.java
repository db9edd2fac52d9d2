package dev.hedgerow.service.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/** The names of the service's topics. */
public record Topics(
        String requests, String progress, String results, String deadLetters, String control, String attempts) {
    /** The largest message on any topic: the largest request, with room for its key and headers. */
    public static final int MAX_MESSAGE_BYTES = 20 << 20;

    /** The caps that managed clusters commonly have. */
    private static final List<Integer> FALLBACK_BYTES = List.of(8 << 20, 2 << 20, 1_000_000);

    private static final int PARTITIONS = 12;
    private static final Duration RETENTION = Duration.ofDays(7);
    private static final Duration PROGRESS_RETENTION = Duration.ofDays(1);

    public Topics {
        List<String> names = List.of(requests, progress, results, deadLetters, control, attempts);
        if (new HashSet<>(names).size() < names.size()) {
            throw new SetupException(
                    "The HEDGEROW_TOPIC_* settings must name different topics, but give " + names + ".");
        }
    }

    /** Creates those that the cluster lacks. One that exists is left as its owner made it, with a warning if that falls short. */
    public void createMissing(Admin admin, int messageBytes, Set<String> replyTopics)
            throws ExecutionException, InterruptedException {
        Set<String> existing = admin.listTopics().names().get();
        List<String> absent =
                replyTopics.stream().filter(name -> !existing.contains(name)).toList();
        if (!absent.isEmpty()) {
            throw new SetupException(
                    "HEDGEROW_REPLY_TOPICS names topics that are missing, or hidden from this user: " + absent + ".");
        }
        TopicReview review = new TopicReview(this, admin, messageBytes);
        List<String> present = all().stream().filter(existing::contains).toList();
        review.requireRights(
                Stream.concat(present.stream(), replyTopics.stream()).toList());
        review.warnings(present).forEach(Topics::warn);
        Map<String, String> refusals = create(
                admin, all().stream().filter(name -> !existing.contains(name)).toList(), messageBytes);
        for (int smaller : FALLBACK_BYTES) {
            if (smaller < messageBytes && !refusals.isEmpty()) {
                Map<String, String> left = create(admin, refusals.keySet(), smaller);
                if (left.size() < refusals.size()) {
                    String refusal = refusals.values().iterator().next();
                    warn(
                            "The cluster refused topics for messages of %s bytes (%s), so they take %s. Set HEDGEROW_MAX_MESSAGE_BYTES=%s."
                                    .formatted(messageBytes, refusal, smaller, smaller));
                }
                refusals = left;
            }
        }
        if (!refusals.isEmpty()) {
            String refusal = refusals.values().iterator().next();
            throw new SetupException(
                    "These topics are missing, or hidden from this user, and could not be created: %s (%s). Ask the cluster's owner for them, or name others in HEDGEROW_TOPIC_*."
                            .formatted(String.join(", ", refusals.keySet()), refusal));
        }
    }

    public void createMissing(Admin admin) throws ExecutionException, InterruptedException {
        createMissing(admin, MAX_MESSAGE_BYTES, Set.of());
    }

    /** Gives the cluster's reason for each topic that it refused. */
    private Map<String, String> create(Admin admin, Collection<String> names, int messageBytes)
            throws InterruptedException {
        Map<String, String> refusals = new TreeMap<>();
        var creations = admin.createTopics(
                names.stream().map(name -> definition(name, messageBytes)).toList());
        for (Map.Entry<String, KafkaFuture<Void>> creation : creations.values().entrySet()) {
            try {
                creation.getValue().get();
            } catch (ExecutionException e) {
                // Another instance may have been quicker.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    refusals.put(creation.getKey(), SetupException.rootMessage(e));
                }
            }
        }
        return refusals;
    }

    private static void warn(String warning) {
        System.getLogger(Topics.class.getName()).log(System.Logger.Level.WARNING, warning);
    }

    public List<String> all() {
        return List.of(requests, progress, results, deadLetters, control, attempts);
    }

    /** The topic as the service creates it. */
    public NewTopic definition(String name) {
        return definition(name, MAX_MESSAGE_BYTES);
    }

    private NewTopic definition(String name, int messageBytes) {
        Duration retention = name.equals(progress) ? PROGRESS_RETENTION : RETENTION;
        int partitions = name.equals(control) || name.equals(attempts) ? 1 : PARTITIONS;
        return new NewTopic(name, Optional.of(partitions), Optional.empty())
                .configs(Map.ofEntries(
                        Map.entry(TopicConfig.CLEANUP_POLICY_CONFIG, name.equals(attempts) ? "compact" : "delete"),
                        Map.entry(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime"),
                        Map.entry(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(messageBytes)),
                        Map.entry(TopicConfig.RETENTION_MS_CONFIG, String.valueOf(retention.toMillis()))));
    }
}
