package dev.hedgerow.service.kafka;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * The operator's settings, from environment variables. Every Kafka client that the service or a command makes is
 * configured from here, so they all reach the same cluster in the same way.
 */
public final class ServiceSettings {
    public static final String LOOPBACK = "127.0.0.1";

    private static final String NONE = "none";
    private static final int MAX_PORT = 65_535;
    private static final int MAX_WORKERS = 4096;
    private static final int MAX_SECONDS = 999_999_999;

    /** Taken once, before the service sets kafka.bootstrap.servers for its channels. */
    private static final Map<String, String> SYSTEM_PROPERTIES = System.getProperties().stringPropertyNames().stream()
            .collect(Collectors.toUnmodifiableMap(name -> name, name -> System.getProperty(name, "")));

    private final Map<String, String> environment;
    private final Map<String, String> systemProperties;
    private final Map<String, String> kafka;

    public ServiceSettings(Map<String, String> environment) {
        this(environment, Map.of());
    }

    ServiceSettings(Map<String, String> environment, Map<String, String> systemProperties) {
        this.environment = Map.copyOf(environment);
        this.systemProperties = systemProperties;
        this.kafka = ConnectionSettings.read(environment, systemProperties);
    }

    public static ServiceSettings fromEnvironment() {
        return new ServiceSettings(System.getenv(), SYSTEM_PROPERTIES);
    }

    /** Whether no cluster is named, so that the service brings its own broker. */
    public boolean embedded() {
        return !kafka.containsKey(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
    }

    /** Refuses a private broker in our image, where each replica would have its own, and lose it at a restart. */
    public void requireClusterInImage() {
        requireCluster(false);
    }

    /** The same in any Kubernetes pod, whatever its image. */
    public void requireClusterInPod() {
        requireCluster(text("KUBERNETES_SERVICE_HOST").isPresent());
    }

    private void requireCluster(boolean unlessStated) {
        Optional<Boolean> inContainer = text("HEDGEROW_CONTAINER").map(value -> !value.equalsIgnoreCase("false"));
        if (embedded() && inContainer.orElse(unlessStated)) {
            throw new SetupException(
                    "KAFKA_BOOTSTRAP_SERVERS is not set. In a container it must name your cluster, or each replica would start a private broker. If you want one for a trial, set HEDGEROW_CONTAINER=false.");
        }
    }

    public String bootstrapServers() {
        return kafka.getOrDefault(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, LOOPBACK + ":" + brokerPort());
    }

    public int brokerPort() {
        return number("HEDGEROW_BROKER_PORT", 9092, 1, MAX_PORT);
    }

    public String httpHost() {
        return text("QUARKUS_HTTP_HOST").orElse(LOOPBACK);
    }

    public int httpPort() {
        return number("QUARKUS_HTTP_PORT", 8080, 0, MAX_PORT);
    }

    public int workers() {
        return number("HEDGEROW_WORKERS", Runtime.getRuntime().availableProcessors(), 1, MAX_WORKERS);
    }

    /** The operator's cap on a job's time limit. */
    public int maxSeconds() {
        return number("HEDGEROW_MAX_SECONDS", 3600, 1, MAX_SECONDS);
    }

    /** How long running jobs may go on after a signal to stop. */
    public int graceSeconds() {
        return number("HEDGEROW_GRACE_SECONDS", 10, 0, MAX_SECONDS);
    }

    /** How many of the latest requests the HTTP API keeps a summary of. */
    public int listedJobs() {
        return number("HEDGEROW_LISTED_JOBS", 20_000, 1, 1_000_000);
    }

    /** The size for which topics are made, and above which no producer sends. */
    public int maxMessageBytes() {
        return number("HEDGEROW_MAX_MESSAGE_BYTES", Topics.MAX_MESSAGE_BYTES, 64 << 10, Topics.MAX_MESSAGE_BYTES);
    }

    /** The topics that a request may name for a copy of its result. */
    public Set<String> replyTopics() {
        Set<String> names = Stream.of(text("HEDGEROW_REPLY_TOPICS").orElse("").split("[,\\s]+", -1))
                .filter(name -> !name.isEmpty() && !name.equals(topics().results()))
                .collect(Collectors.toSet());
        if (topics().all().stream().anyMatch(names::contains)) {
            throw new SetupException("HEDGEROW_REPLY_TOPICS names one of the service's own topics: " + names + ".");
        }
        return names;
    }

    public String group() {
        return text("HEDGEROW_GROUP").orElse("hedgerow");
    }

    public Topics topics() {
        String requests = topic("HEDGEROW_TOPIC_REQUESTS", "solve.requests");
        // Deployments that share a cluster under other names must not come to share one priority topic.
        String beside =
                requests.endsWith("requests") ? requests.replaceFirst("requests$", "priority") : requests + ".priority";
        return new Topics(
                requests,
                topic("HEDGEROW_TOPIC_PROGRESS", "solve.progress"),
                topic("HEDGEROW_TOPIC_RESULTS", "solve.results"),
                topic("HEDGEROW_TOPIC_DEAD_LETTERS", "solve.dead-letters"),
                topic("HEDGEROW_TOPIC_CONTROL", "solve.control"),
                topic("HEDGEROW_TOPIC_ATTEMPTS", "solve.attempts"),
                Optional.of(topic("HEDGEROW_TOPIC_PRIORITY", beside.length() > 249 ? NONE : beside))
                        .filter(name -> !name.equals(NONE))
                        .orElse(null));
    }

    /** The same settings, for a service that cannot use its priority topic. */
    public ServiceSettings withoutPriority() {
        Map<String, String> changed = new HashMap<>(environment);
        changed.put("HEDGEROW_TOPIC_PRIORITY", NONE);
        return new ServiceSettings(changed, systemProperties);
    }

    /** How long the group waits for an instance that has fallen silent, before it moves that instance's partitions. */
    public int sessionSeconds() {
        return number("HEDGEROW_SESSION_SECONDS", 10, 3, 1800);
    }

    /** How long fetching may go on failing for a cause that can pass, before the process exits. */
    public int retrySeconds() {
        return number("HEDGEROW_RETRY_SECONDS", 120, 0, MAX_SECONDS);
    }

    public Path dataDirectory() {
        return text("HEDGEROW_DATA_DIR")
                .map(Path::of)
                .orElseGet(() -> userData().resolve("hedgerow"))
                .toAbsolutePath();
    }

    /** What all clients share: the cluster, and connection settings such as {@code KAFKA_SECURITY_PROTOCOL}. */
    public Map<String, Object> connection() {

        // The embedded broker speaks plain text, whatever is left in the environment for some cluster.
        Map<String, Object> config =
                new HashMap<>(embedded() ? Map.of(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, "PLAINTEXT") : kafka);
        config.remove(ProducerConfig.COMPRESSION_TYPE_CONFIG);
        config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers());
        config.putIfAbsent(CommonClientConfigs.RECONNECT_BACKOFF_MAX_MS_CONFIG, "1000");
        config.putIfAbsent(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, "false");
        return config;
    }

    public Map<String, Object> producer() {
        Map<String, Object> config = connection();
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, String.valueOf(maxMessageBytes()));
        config.put(ProducerConfig.LINGER_MS_CONFIG, "0");
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.computeIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, kafka::get);
        return config;
    }

    /** Requests are compressed by default, with the one codec that the JDK reads without a native library. */
    public Map<String, Object> requestProducer() {
        Map<String, Object> config = producer();
        config.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "gzip");
        return config;
    }

    /** Events wait a moment, so that those of a small job travel together. */
    public Map<String, Object> progressProducer() {
        Map<String, Object> config = producer();
        config.put(ProducerConfig.LINGER_MS_CONFIG, "10");
        return config;
    }

    public Map<String, Object> consumer() {
        Map<String, Object> config = connection();
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        return config;
    }

    /** Explains a failure to connect. */
    public SetupException unreachable(Exception cause) {
        if (!embedded()) {
            return ConnectionFailure.explain(bootstrapServers(), cause);
        }
        String advice = "Start the service with 'hedgerow serve', or set KAFKA_BOOTSTRAP_SERVERS to your cluster.";
        String reason = SetupException.rootMessage(cause);
        return new SetupException(
                "Cannot reach Kafka at %s (%s). %s".formatted(bootstrapServers(), reason, advice), cause);
    }

    private Path userData() {
        Path home = Path.of(text("HOME").orElseGet(() -> System.getProperty("user.home")));
        boolean mac = System.getProperty("os.name", "").startsWith("Mac");
        return text("XDG_DATA_HOME")
                .or(() -> text("LOCALAPPDATA"))
                .map(Path::of)
                .orElse(home.resolve(mac ? "Library/Application Support" : ".local/share"));
    }

    private String topic(String name, String fallback) {
        String topic = text(name).orElse(fallback);
        if (!topic.matches("[\\w.-]{1,249}")) {
            throw new SetupException(
                    "%s is '%s', but a topic's name is 1 to 249 letters, digits, dots, dashes and underscores."
                            .formatted(name, topic));
        }
        return topic;
    }

    private int number(String name, int fallback, int least, int most) {
        String value = text(name).orElse(String.valueOf(fallback));
        int number = value.matches("\\d{1,9}") ? Integer.parseInt(value) : -1;
        if (number < least || number > most) {
            throw new SetupException(
                    "%s is '%s', but must be a whole number from %s to %s.".formatted(name, value, least, most));
        }
        return number;
    }

    private Optional<String> text(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }
}
