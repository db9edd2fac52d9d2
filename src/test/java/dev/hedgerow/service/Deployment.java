package dev.hedgerow.service;

import static org.awaitility.Awaitility.await;

import dev.hedgerow.service.kafka.KafkaLogs;
import dev.hedgerow.service.kafka.ServiceSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Free ports and a data folder for the packaged service, and plain Kafka and HTTP clients to watch it with. */
public final class Deployment implements AutoCloseable {

    private final Map<String, String> environment = new HashMap<>();
    private final List<Product> processes = new ArrayList<>();

    public Deployment() throws IOException {
        KafkaLogs.silence();
        environment.put("HEDGEROW_BROKER_PORT", freePort());
        environment.put("QUARKUS_HTTP_PORT", freePort());
        environment.put("HEDGEROW_DATA_DIR", Product.newFolder("data").toString());
        environment.put("HEDGEROW_WORKERS", "2");
    }

    /** Instances on a broker that the caller starts and closes.  */
    public Deployment(Broker broker) throws IOException {
        this();
        environment.put("KAFKA_BOOTSTRAP_SERVERS", broker.address());
    }

    /** Sets a variable for every later process, and for this class's own clients. */
    public Deployment with(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Takes topics and a group of its own, so that tests can share a broker. Name them by {@code settings().topics()}. */
    public Deployment isolated(String prefix) {
        for (String topic : List.of("REQUESTS", "PROGRESS", "RESULTS", "DEAD_LETTERS", "CONTROL", "ATTEMPTS")) {
            with("HEDGEROW_TOPIC_" + topic, prefix + "." + topic.toLowerCase(Locale.ROOT));
        }
        return with("HEDGEROW_GROUP", prefix);
    }

    /** Starts one more instance on a free HTTP port, and does not wait for it. */
    public Instance launch(Map<String, String> overrides) throws IOException {
        Map<String, String> own = new HashMap<>(overrides);
        String port = freePort();
        own.put("QUARKUS_HTTP_PORT", port);
        return new Instance(run(own, "serve"), Integer.parseInt(port));
    }

    public static String freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return String.valueOf(socket.getLocalPort());
        }
    }

    public ServiceSettings settings() {
        return new ServiceSettings(environment);
    }

    public Product run(String... arguments) throws IOException {
        return run(Map.of(), arguments);
    }

    public Product run(Map<String, String> overrides, String... arguments) throws IOException {
        Map<String, String> settings = new HashMap<>(environment);
        settings.putAll(overrides);
        Product product = Product.start(settings, arguments);
        processes.add(product);
        return product;
    }

    /** Runs the command through the launcher's script. */
    public Product runLauncher(String... arguments) throws IOException {
        Map<String, String> settings = new HashMap<>(environment);
        settings.put("PATH", System.getenv("PATH"));
        settings.put("JAVA_HOME", System.getProperty("java.home"));
        List<String> command = new ArrayList<>(List.of(
                "sh", "-c", ". src/dist/lib/launch.sh && launch \"$@\"", "sh", System.getProperty("hedgerow.jar")));
        command.addAll(List.of(arguments));
        Product product = Product.startBare(arguments[0], command, settings);
        processes.add(product);
        return product;
    }

    /** Starts the service and waits until it is ready. */
    public Product serve() throws IOException {
        return new Instance(run("serve"), settings().httpPort()).awaitReady().process();
    }

    public HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return Instance.get(settings().httpPort(), path);
    }

    public RecordMetadata send(String key, byte[] request) throws Exception {
        return send(settings().topics().requests(), key, request);
    }

    public RecordMetadata send(String topic, String key, byte[] value) throws Exception {
        try (var producer =
                new KafkaProducer<>(settings().producer(), new StringSerializer(), new ByteArraySerializer())) {
            return producer.send(new ProducerRecord<>(topic, key, value)).get();
        }
    }

    /** Returns once the broker has them all. */
    public void sendAll(Map<String, byte[]> requestsByKey) throws Exception {
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        try (var producer =
                new KafkaProducer<>(settings().producer(), new StringSerializer(), new ByteArraySerializer())) {
            requestsByKey.forEach((key, request) -> sent.add(
                    producer.send(new ProducerRecord<>(settings().topics().requests(), key, request))));
        }
        for (Future<RecordMetadata> each : sent) {
            each.get();
        }
    }

    /** The value of one series, named with its labels other than the group. */
    public double metric(String series) throws IOException, InterruptedException {
        return get("/q/metrics")
                .body()
                .lines()
                .map(line -> line.replaceFirst("\\{group=\"[^\"]*\",?}", ""))
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow();
    }

    /** The first record with this key, once there is one. */
    public ConsumerRecord<String, byte[]> first(String topic, String key) {
        return read(topic, key, records -> !records.isEmpty()).get(0);
    }

    /** The records with this key, once they are enough. */
    public List<ConsumerRecord<String, byte[]>> read(
            String topic, String key, Predicate<List<ConsumerRecord<String, byte[]>>> enough) {
        List<ConsumerRecord<String, byte[]>> found = new ArrayList<>();
        follow(
                topic,
                record -> {
                    if (key.equals(record.key())) {
                        found.add(record);
                    }
                },
                () -> enough.test(found));
        return found;
    }

    /** Reads a topic from its beginning, at least to its present end, until the reader is done. */
    public void follow(String topic, Consumer<ConsumerRecord<String, byte[]>> reader, BooleanSupplier done) {
        try (var consumer = consumerOf(topic)) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            await().atMost(Product.PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> {
                        consumer.poll(Duration.ofMillis(50)).forEach(reader);
                        return done.getAsBoolean()
                                && ends.keySet().stream().allMatch(part -> consumer.position(part) >= ends.get(part));
                    });
        }
    }

    /** A consumer at the beginning of all the topic's partitions. */
    public KafkaConsumer<String, byte[]> consumerOf(String topic) {
        Map<String, Object> config = settings().consumer();
        config.put("fetch.max.wait.ms", "20");
        var consumer = new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
        consumer.assign(consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList());
        return consumer;
    }

    /** Waits until the workers' group has committed every request sent so far. */
    public void awaitAllCommitted() {
        try (var consumer = consumerOf(settings().topics().requests())) {
            consumer.endOffsets(consumer.assignment()).forEach((partition, end) -> {
                if (end > 0) {
                    awaitCommit(new RecordMetadata(partition, end - 1, 0, 0, 0, 0));
                }
            });
        }
    }

    /** Waits until the workers' group has committed this request. */
    public void awaitCommit(RecordMetadata request) {
        TopicPartition partition = new TopicPartition(request.topic(), request.partition());
        try (Admin admin = Admin.create(settings().connection())) {
            await().atMost(Product.PATIENCE).until(() -> {
                var committed = admin.listConsumerGroupOffsets(settings().group())
                        .partitionsToOffsetAndMetadata()
                        .get()
                        .get(partition);
                return committed != null && committed.offset() > request.offset();
            });
        }
    }

    @Override
    public void close() {
        processes.forEach(Product::close);
    }
}
