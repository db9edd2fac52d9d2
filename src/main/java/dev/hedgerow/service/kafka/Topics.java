package dev.hedgerow.service.kafka;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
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
    public void createMissing(Admin admin) throws ExecutionException, InterruptedException {
        Set<String> existing = admin.listTopics().names().get();
        List<NewTopic> missing = all().stream()
                .filter(name -> !existing.contains(name))
                .map(this::definition)
                .toList();
        TopicReview review = new TopicReview(this, admin);
        List<String> present = all().stream().filter(existing::contains).toList();
        review.requireRights(present);
        review.warnings(present)
                .forEach(warning -> System.getLogger(Topics.class.getName()).log(System.Logger.Level.WARNING, warning));
        Map<String, String> refusals = new TreeMap<>();
        for (Map.Entry<String, KafkaFuture<Void>> creation :
                admin.createTopics(missing).values().entrySet()) {
            try {
                creation.getValue().get();
            } catch (ExecutionException e) {
                // Another instance may have been quicker.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    refusals.put(creation.getKey(), SetupException.rootMessage(e));
                }
            }
        }
        if (!refusals.isEmpty()) {
            throw new SetupException(
                    "These topics are missing, or hidden from this user, and could not be created: %s (%s). Ask the cluster's owner for them, or name others in HEDGEROW_TOPIC_*."
                            .formatted(
                                    String.join(", ", refusals.keySet()),
                                    refusals.values().iterator().next()));
        }
    }

    public List<String> all() {
        return List.of(requests, progress, results, deadLetters, control, attempts);
    }

    /** The topic as the service creates it. */
    public NewTopic definition(String name) {
        Duration retention = name.equals(progress) ? PROGRESS_RETENTION : RETENTION;
        return new NewTopic(
                        name,
                        Optional.of(name.equals(control) || name.equals(attempts) ? 1 : PARTITIONS),
                        Optional.empty())
                .configs(Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG,
                        name.equals(attempts) ? "compact" : "delete",
                        TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
                        "LogAppendTime",
                        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                        String.valueOf(MAX_MESSAGE_BYTES),
                        TopicConfig.RETENTION_MS_CONFIG,
                        String.valueOf(retention.toMillis())));
    }
}
