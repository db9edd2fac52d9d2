package dev.hedgerow.service.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.jspecify.annotations.Nullable;

/**
 * The names of the service's topics.
 *
 * @param priority for urgent requests; null where the service runs without it
 */
public record Topics(
        String requests,
        String progress,
        String results,
        String deadLetters,
        String control,
        String attempts,
        @Nullable String priority) {
    /** The largest message on any topic: the largest request, with room for its key and headers. */
    public static final int MAX_MESSAGE_BYTES = 20 << 20;

    /** The caps that managed clusters commonly have. */
    private static final List<Integer> FALLBACK_BYTES = List.of(8 << 20, 2 << 20, 1_000_000);

    private static final int PARTITIONS = 12;
    private static final Duration RETENTION = Duration.ofDays(7);
    private static final Duration PROGRESS_RETENTION = Duration.ofDays(1);

    public Topics {
        List<String> names = Stream.of(requests, progress, results, deadLetters, control, attempts, priority)
                .filter(Objects::nonNull)
                .toList();
        if (new HashSet<>(names).size() < names.size()) {
            throw new SetupException(
                    "The HEDGEROW_TOPIC_* settings must name different topics, but give " + names + ".");
        }
    }

    /** Those that carry requests, the ordinary one first. */
    public List<String> forRequests() {
        return priority == null ? List.of(requests) : List.of(requests, priority);
    }

    public Topics withoutPriority() {
        return new Topics(requests, progress, results, deadLetters, control, attempts, null);
    }

    /**
     * Creates those that the cluster lacks. One that exists is left as its owner made it, with a warning if that falls short.
     *
     * @return the topics to use: without the priority topic if it cannot be made or read
     */
    public Topics createMissing(Admin admin, int messageBytes, Set<String> replyTopics)
            throws ExecutionException, InterruptedException {
        Set<String> existing = admin.listTopics().names().get();
        TopicReview review = new TopicReview(this, admin, messageBytes);
        List<String> required = withoutPriority().all();
        review.requireRights(required.stream().filter(existing::contains).toList());
        for (String reply : replyTopics) {
            List<String> lacking =
                    existing.contains(reply) ? review.lackingRights(List.of(reply)) : List.of("the topic " + reply);
            if (!lacking.isEmpty()) {
                warn("The service lacks " + lacking.get(0)
                        + ", so replies fail there until that is mended. Results are not affected.");
            }
        }
        review.warnings(all().stream().filter(existing::contains).toList()).forEach(Topics::warn);
        Map<String, String> refusals = createAtMost(
                admin,
                required.stream().filter(name -> !existing.contains(name)).toList(),
                messageBytes);
        if (!refusals.isEmpty()) {
            String refusal = refusals.values().iterator().next();
            throw new SetupException(
                    "These topics are missing, or hidden from this user, and could not be created: %s (%s). Ask the cluster's owner for them, or name others in HEDGEROW_TOPIC_*."
                            .formatted(String.join(", ", refusals.keySet()), refusal));
        }
        return priority == null || usable(priority, existing.contains(priority), admin, messageBytes)
                ? this
                : withoutPriority();
    }

    public void createMissing(Admin admin) throws ExecutionException, InterruptedException {
        createMissing(admin, MAX_MESSAGE_BYTES, Set.of());
    }

    /** A deployment of an earlier release has no priority topic, and perhaps no right to one. */
    private boolean usable(String topic, boolean exists, Admin admin, int messageBytes)
            throws ExecutionException, InterruptedException {
        Collection<String> obstacles = exists
                ? List.of()
                : createAtMost(admin, List.of(topic), messageBytes).values();
        if (obstacles.isEmpty()) {
            obstacles = new TopicReview(this, admin, messageBytes)
                    .lackingRights(List.of(topic)).stream()
                            .map(right -> "the user lacks " + right)
                            .toList();
        }
        if (!obstacles.isEmpty()) {
            warn("Urgent jobs wait with the others, because " + topic + " cannot be used ("
                    + obstacles.iterator().next() + "). Create it, grant READ and WRITE on it, and restart.");
        }
        return obstacles.isEmpty();
    }

    /** Tries smaller messages where the cluster refuses this size, and gives its reason for each topic that it still refuses. */
    private Map<String, String> createAtMost(Admin admin, List<String> names, int messageBytes)
            throws InterruptedException {
        Map<String, String> refusals = create(admin, names, messageBytes);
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
        return refusals;
    }

    private Map<String, String> create(Admin admin, Collection<String> names, int messageBytes)
            throws InterruptedException {
        Map<String, String> refusals = new TreeMap<>();
        List<NewTopic> wanted =
                names.stream().map(name -> definition(name, messageBytes)).toList();
        var creations = admin.createTopics(wanted);
        Set<String> created = new HashSet<>();
        for (Map.Entry<String, KafkaFuture<Void>> creation : creations.values().entrySet()) {
            try {
                creation.getValue().get();
                created.add(creation.getKey());
            } catch (ExecutionException e) {
                // Another instance may have been quicker.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    refusals.put(creation.getKey(), SetupException.rootMessage(e));
                }
            }
        }
        try {
            NewPartitions.awaitLeaders(
                    admin,
                    wanted.stream()
                            .filter(topic -> created.contains(topic.name()))
                            .toList());
        } catch (ExecutionException e) {
            warn("The new topics do not answer yet, so the first records may be delayed: "
                    + SetupException.rootMessage(e));
        }
        return refusals;
    }

    private static void warn(String warning) {
        System.getLogger(Topics.class.getName()).log(System.Logger.Level.WARNING, warning);
    }

    public List<String> all() {
        return Stream.concat(forRequests().stream(), Stream.of(progress, results, deadLetters, control, attempts))
                .toList();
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
