package dev.hedgerow.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import dev.hedgerow.format.Schemas;
import dev.hedgerow.service.client.JobClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What an operator sees of an instance with one worker, JSON logs and a trace collector on loopback. */
@ExtendWith(SharedService.class)
class TelemetryIT {
    private static final String TRACE = "1234567890abcdef1122334455667788";
    private static final String TRACEPARENT = "00-" + TRACE + "-0102030405060708-01";
    private static final List<byte[]> EXPORTS = new CopyOnWriteArrayList<>();

    private static HttpServer collector;
    private static Deployment shared;
    private static Deployment own;
    private static Instance instance;

    @BeforeAll
    static void start(Deployment running) throws IOException {
        collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        collector.createContext("/v1/traces", exchange -> {
            EXPORTS.add(exchange.getRequestBody().readAllBytes());
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        collector.start();
        shared = running;
        own = new Deployment()
                .with("KAFKA_BOOTSTRAP_SERVERS", running.settings().bootstrapServers())
                .isolated("watched");
        instance = own.launch(Map.of(
                        "HEDGEROW_WORKERS",
                        "1",
                        "HEDGEROW_LOG_FORMAT",
                        "json",
                        "QUARKUS_LOG_LEVEL",
                        "INFO",
                        "OTEL_EXPORTER_OTLP_PROTOCOL",
                        "http/protobuf",
                        "OTEL_EXPORTER_OTLP_ENDPOINT",
                        "http://127.0.0.1:" + collector.getAddress().getPort()))
                .awaitReady();
    }

    @AfterAll
    static void stop() {
        own.close();
        collector.stop(0);
    }

    @Test
    void withNoCollectorTheContextStillReachesEveryAnswer() throws Exception {
        sendTraced(shared, "traced-bad", new byte[] {'{'}, TRACEPARENT);
        sendTraced(shared, "broken-trace", Paper.request(null), "nonsense");

        for (String topic : List.of("solve.progress", "solve.results", "solve.dead-letters")) {
            var answer = shared.first(topic, "traced-bad");
            assertThat(header(answer, "traceparent")).isEqualTo(TRACEPARENT);
            assertThat(header(answer, "correlation-id")).isEqualTo("order 7");
        }
        assertThat(shared.first("solve.results", "broken-trace").headers().lastHeader("traceparent"))
                .isNull();
    }

    @Test
    void theCollectorGetsTheStagesAndTheResultPointsToTheirSpan() throws Exception {
        own.awaitCommit(own.send("untraced", Paper.request(null)));
        sendTraced(own, "followed", Files.readAllBytes(Path.of("examples/bakery/request.json")), TRACEPARENT);

        String[] continued = header(own.first(own.settings().topics().results(), "bakery"), "traceparent")
                .split("-", -1);
        assertThat(continued[1]).isEqualTo(TRACE);
        assertThat(continued[2]).isNotEqualTo("0102030405060708");
        await().atMost(Product.PATIENCE)
                .untilAsserted(() -> assertThat(exported())
                        .contains(
                                raw(TRACE),
                                raw(continued[2]),
                                "hedgerow.job.id",
                                spanName("read"),
                                spanName("fit"),
                                spanName("region"),
                                spanName("search"),
                                spanName("publish")));
        assertThat(exported()).doesNotContain("untraced");
    }

    @Test
    void everyLogLineIsJsonAndAJobsIdCannotForgeOne() throws Exception {
        own.awaitCommit(own.send(null, Paper.request("logged\nERROR forged")));

        assertThat(instance.process()
                        .err()
                        .lines()
                        .map(line -> Paper.json(line.getBytes(UTF_8)))
                        .toList())
                .allMatch(line -> line.has("message"))
                .anyMatch(line -> line.at("/mdc/job").asText().equals("logged\\u000aERROR forged")
                        && line.path("message").asText().contains("optimal"));
        assertThat(instance.get("/q/metrics").body()).doesNotContain("logged");
    }

    @Test
    void aJobIsCountedByMethodAndTimedInHistograms() throws Exception {
        String[] method = {"estimator=\"ls\"", "outlook=\"optimistic\"", "search=\"msa\"", "status=\"best_found\""};
        own.awaitCommit(own.send(null, withMethod("measured", "{\"outlook\":\"optimistic\"}")));

        assertThat(instance.metric("hedgerow_method_jobs_total", method)).isEqualTo(1);
        assertThat(instance.metric("hedgerow_workers")).isEqualTo(1);
        assertThat(instance.metric("hedgerow_wait_seconds_bucket", "le=\"600.0\""))
                .isPositive();
        assertThat(instance.metric("hedgerow_stage_seconds_bucket", "stage=\"search\"", "le=\"600.0\""))
                .isPositive();
    }

    @Test
    void kafkasClientsExportABoundedSetOfSeries() throws Exception {
        own.awaitCommit(own.send("counted", Paper.request(null)));

        assertThat(instance.metric("hedgerow_kafka_consumer_fetch_manager_records_consumed_total", "requests"))
                .isPositive();
        assertThat(instance.metric("hedgerow_kafka_producer_record_send_total", "results"))
                .isPositive();
        assertThat(instance.get("/q/metrics").body().lines().filter(line -> line.startsWith("hedgerow_kafka_")))
                .hasSizeLessThan(400)
                .allMatch(line -> line.matches("\\w+\\{client_id=\"[\\w-]+\",kafka_version=\"[^\"]+\",?} .*"));
    }

    @Test
    void lagGrowsWhileTheWorkerIsBusyAndInterruptingSubmitEndsTheJob(@TempDir Path folder) throws Exception {
        byte[] endless =
                withMethod("endless", "{\"search\":\"annealing\",\"annealing\":{\"levels\":100000,\"trials\":100000}}");
        Product submit = own.run(
                "submit",
                "--json",
                Files.write(folder.resolve("r.json"), endless).toString());
        own.read(
                own.settings().topics().progress(),
                "endless",
                events -> events.stream()
                        .anyMatch(event -> Paper.json(event.value()).has("objective")));
        try (JobClient client = JobClient.connect(own.settings())) {
            for (int i = 0; i < 200; i++) {
                var unused = client.submit("behind-" + i, Paper.request(null), null);
            }
            await().atMost(Product.PATIENCE).until(() -> instance.metric("hedgerow_consumer_lag") == 201);
        }

        assertThat(submit.terminate()).as(submit.err()).isZero();
        JsonNode result = Paper.json(submit.out().getBytes(UTF_8));
        assertThat(result.path("status").asText()).isEqualTo("cancelled");
        assertThat(result.has("solution")).isTrue();
        assertThat(Schemas.faults(
                        "control",
                        own.first(own.settings().topics().control(), "endless").value()))
                .isEmpty();
        await().atMost(Product.PATIENCE).until(() -> instance.metric("hedgerow_consumer_lag") == 0);
    }

    @Test
    void aResultThatItsTopicRefusesBecomesAFailureThatSaysSo() throws Exception {
        String results = own.settings().topics().results();
        try (Admin admin = Admin.create(own.settings().connection())) {
            var topic = new ConfigResource(ConfigResource.Type.TOPIC, results);
            var limit = new AlterConfigOp(new ConfigEntry("max.message.bytes", "100000"), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(topic, List.of(limit))).all().get();
            await().atMost(Product.PATIENCE)
                    .until(() -> admin.describeConfigs(List.of(topic))
                            .all()
                            .get()
                            .get(topic)
                            .get("max.message.bytes")
                            .value()
                            .equals("100000"));
        }
        String variables = IntStream.range(0, 2000)
                .mapToObj(j -> "{\"name\":\"" + "v".repeat(60) + j + "\",\"upper\":1}")
                .collect(Collectors.joining(","));
        own.awaitCommit(own.send(
                "wide", ("{\"model\":{\"sense\":\"maximize\",\"variables\":[" + variables + "]}}").getBytes(UTF_8)));

        JsonNode result = Paper.json(own.first(results, "wide").value());
        assertThat(result.path("status").asText()).isEqualTo("failed");
        assertThat(result.at("/error/message").asText()).contains("larger than the topic");
        assertThat(instance.process().err()).contains("larger than the topic").doesNotContain("SRMSG18206");
        assertThat(header(own.first(own.settings().topics().deadLetters(), "wide"), "hedgerow-status"))
                .isEqualTo("failed");
    }

    private static byte[] withMethod(String id, String method) throws IOException {
        return ("{\"method\":" + method + "," + new String(Paper.request(id), UTF_8).substring(1)).getBytes(UTF_8);
    }

    private static void sendTraced(Deployment to, String key, byte[] request, String traceparent) throws Exception {
        var record = new ProducerRecord<>(to.settings().topics().requests(), key, request);
        record.headers()
                .add("traceparent", traceparent.getBytes(UTF_8))
                .add("correlation-id", "order 7".getBytes(UTF_8));
        try (var producer =
                new KafkaProducer<>(to.settings().producer(), new StringSerializer(), new ByteArraySerializer())) {
            producer.send(record).get();
        }
    }

    private static String header(ConsumerRecord<String, byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    /** The protobuf messages, one character for each byte. */
    private static String exported() {
        return EXPORTS.stream()
                .map(bytes -> new String(bytes, StandardCharsets.ISO_8859_1))
                .collect(Collectors.joining());
    }

    private static String raw(String hex) {
        return new String(HexFormat.of().parseHex(hex), StandardCharsets.ISO_8859_1);
    }

    /** A span's name is its field 5: that tag, the length, and the text. */
    private static String spanName(String name) {
        return "*" + (char) name.length() + name;
    }
}
