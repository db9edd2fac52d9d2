package dev.hedgerow.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.service.Broker;
import dev.hedgerow.service.Deployment;
import dev.hedgerow.service.Instance;
import dev.hedgerow.service.Product;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Rate and latency of the paper's example through Kafka, beside a bare loop that moves the same messages. */
final class SmallJobs implements Benchmark {
    /** The tests' processes stop at the first tier of the JIT compiler, which users' do not. */
    static final Map<String, String> FULL_SPEED = Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=4");

    private static final int IN_FLIGHT = 2000;
    private static final int WINDOWS = 5;
    private static final int ROUND_TRIPS = 1000;

    private record Figures(double rate, double latencyMillis) {}

    /** The optional arguments are the number of instances, the workers of each, and the seconds of warming up. */
    @Override
    public void run(List<String> arguments) throws Exception {
        int instances = arguments.isEmpty() ? 1 : Integer.parseInt(arguments.get(0));
        String workers = arguments.size() > 1 ? arguments.get(1) : "1";
        int warmUp = arguments.size() > 2 ? Integer.parseInt(arguments.get(2)) : 25;
        ObjectNode example = (ObjectNode) new ObjectMapper().readTree(PaperExample.message());
        example.remove("id");
        byte[] request = example.toString().getBytes(StandardCharsets.UTF_8);

        try (Broker broker = new Broker(Map.of());
                Deployment service = new Deployment(broker).isolated("service").with("HEDGEROW_WORKERS", workers);
                Deployment bare = new Deployment(broker).isolated("bare")) {
            List<Instance> running = new ArrayList<>();
            for (int instance = 0; instance < instances; instance++) {
                running.add(service.launch(FULL_SPEED));
            }
            running.forEach(Instance::awaitReady);
            Figures ours = measure(service, request, warmUp);
            for (Instance instance : running) {
                System.out.printf(
                        Locale.ROOT,
                        "an instance solved %,.0f jobs and dropped %,.0f events%n",
                        instance.metric("hedgerow_jobs_total"),
                        instance.metric("hedgerow_progress_dropped_total"));
                instance.process().close();
            }

            // Second, so that the broker and this client are warm for it.
            try (Admin admin = Admin.create(bare.settings().connection())) {
                bare.settings().topics().createMissing(admin);
            }
            BareLoop loop = new BareLoop(bare.settings(), request);
            Figures floor;
            try (loop) {
                floor = measure(bare, request, 5);
            }
            print("bare loop", floor);
            print(instances + " x " + workers + " workers", ours);
            System.out.printf(
                    Locale.ROOT,
                    "rate %.2f of the loop's, latency %.2f times its%n",
                    ours.rate() / floor.rate(),
                    ours.latencyMillis() / floor.latencyMillis());
        }
    }

    private static void print(String name, Figures figures) {
        System.out.printf(
                Locale.ROOT,
                "%-16s%,9.0f jobs/s   median latency %.2f ms%n",
                name,
                figures.rate(),
                figures.latencyMillis());
    }

    private static Figures measure(Deployment deployment, byte[] request, int warmUpSeconds) {
        try (Client client = new Client(deployment, request)) {
            client.rate(warmUpSeconds);
            double[] rates = new double[WINDOWS];
            Arrays.setAll(rates, window -> client.rate(1));
            Arrays.sort(rates);
            client.drain();
            Timing latency = Timing.of(ROUND_TRIPS / 2, ROUND_TRIPS, () -> {
                client.send();
                client.drain();
                return client;
            });
            return new Figures(rates[WINDOWS / 2], latency.medianMillis());
        }
    }

    /** Sends requests and checks every result. */
    private static final class Client implements AutoCloseable {
        private final KafkaProducer<String, byte[]> producer;
        private final KafkaConsumer<String, byte[]> results;
        private final Set<String> open = new HashSet<>();
        private final String topic;
        private final byte[] request;
        private long sent;
        private long lastResultNanos = System.nanoTime();

        Client(Deployment deployment, byte[] request) {
            this.request = request;
            topic = deployment.settings().topics().requests();
            producer = new KafkaProducer<>(
                    deployment.settings().producer(), new StringSerializer(), new ByteArraySerializer());
            results = new KafkaConsumer<>(
                    deployment.settings().consumer(), new StringDeserializer(), new ByteArrayDeserializer());
            results.assign(results.partitionsFor(deployment.settings().topics().results()).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList());
        }

        double rate(int seconds) {
            long start = System.nanoTime();
            long before = sent - open.size();
            while (System.nanoTime() - start < TimeUnit.SECONDS.toNanos(seconds)) {
                // In bursts, as a client with a backlog sends them.
                if (open.size() <= IN_FLIGHT / 2) {
                    IntStream.range(0, IN_FLIGHT / 2).forEach(job -> send());
                }
                receive();
            }
            return (sent - open.size() - before) * 1e9 / (System.nanoTime() - start);
        }

        void send() {
            String id = "job-" + sent++;
            open.add(id);
            var unused = producer.send(new ProducerRecord<>(topic, id, request));
        }

        void drain() {
            while (!open.isEmpty()) {
                receive();
            }
        }

        private void receive() {
            for (var record : results.poll(Duration.ofMillis(100))) {
                String result = new String(record.value(), StandardCharsets.ISO_8859_1);
                if (!result.contains("\"objective\":10.73424")) {
                    throw new IllegalStateException("A wrong answer: " + result);
                }
                open.remove(record.key());
                lastResultNanos = System.nanoTime();
            }
            if (System.nanoTime() - lastResultNanos > Product.PATIENCE.toNanos()) {
                throw new IllegalStateException("No more results come.");
            }
        }

        @Override
        public void close() {
            producer.close();
            results.close();
        }
    }
}
