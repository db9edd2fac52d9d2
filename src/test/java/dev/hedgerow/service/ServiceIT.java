package dev.hedgerow.service;

import static dev.hedgerow.service.Paper.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hedgerow.format.Schemas;
import dev.hedgerow.service.client.JobClient;
import dev.hedgerow.solve.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** One running service with its embedded broker, seen from outside. */
@ExtendWith(SharedService.class)
class ServiceIT {
    private static Deployment deployment;

    @BeforeAll
    static void connect(Deployment shared) {
        deployment = shared;
    }

    @Test
    void aRequestComesBackAsAProvedDecisionAndIsThenCommitted() throws Exception {
        RecordMetadata sent = deployment.send("some-key", Paper.request("round-trip"));

        JsonNode result = result("round-trip");
        assertThat(result.path("status").asText()).isEqualTo("optimal");
        assertThat(result.path("objective").asDouble()).isCloseTo(Paper.OBJECTIVE, within(1e-5));
        assertThat(result.at("/solution/x1").asDouble()).isCloseTo(5.014692, within(1e-4));
        assertThat(result.at("/request/partition").asInt(-1)).isEqualTo(sent.partition());
        assertThat(result.at("/request/offset").asLong(-1)).isEqualTo(sent.offset());
        deployment.awaitCommit(sent);
    }

    @Test
    void everyIterationGivesAnEventInOrder() throws Exception {
        deployment.send(null, Paper.request("watched"));

        List<JsonNode> events = deployment
                .read(
                        "solve.progress",
                        "watched",
                        records -> records.stream()
                                .anyMatch(record -> json(record.value()).has("status")))
                .stream()
                .map(record -> json(record.value()))
                .toList();
        assertThat(events.stream().map(event -> event.path("phase").asText()))
                .startsWith("started")
                .endsWith("finished");
        assertThat(events.stream().map(event -> event.path("sequence").asLong()).toList())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(events.stream()
                        .filter(event -> event.path("phase").asText().equals("searching") && event.has("iteration")))
                .hasSize(result("watched").path("iterations").asInt());
    }

    @Test
    void aRequestWithoutAnIdIsNamedByItsKeyOrElseItsPosition() throws Exception {
        deployment.send("by-key", Paper.request(null));
        RecordMetadata sent = deployment.send(null, Paper.request(null));

        for (String id : List.of("by-key", "solve.requests-" + sent.partition() + "-" + sent.offset())) {
            assertThat(result(id).path("id").asText()).isEqualTo(id);
        }
    }

    @Test
    void aBadRequestIsRejectedAndDeadLetteredAndHoldsUpNoOther() throws Exception {
        byte[] bad = {'{', '"', 'm', (byte) 0xff, 0};
        deployment.send("bad", bad);
        RecordMetadata next = deployment.send("bad", Paper.request("after-bad"));

        assertThat(result("bad").path("status").asText()).isEqualTo("rejected");
        var letter = deployment.first("solve.dead-letters", "bad");
        assertThat(letter.value()).isEqualTo(bad);
        assertThat(letter.headers().lastHeader("hedgerow-error-code").value())
                .asString(UTF_8)
                .isEqualTo("malformed_json");
        assertThat(result("after-bad").path("status").asText()).isEqualTo("optimal");
        deployment.awaitCommit(next);
    }

    @Test
    void aRecordWithNoValueIsRejected() throws Exception {
        deployment.send("no-value", null);
        assertThat(result("no-value").path("status").asText()).isEqualTo("rejected");
    }

    @Test
    void aRequestOfSixteenMebibytesIsSolvedAndOneByteMoreIsRefused() throws Exception {
        deployment.send("largest", padded(Paper.request(null), 16 << 20));
        deployment.send("too-large", padded(Paper.request(null), (16 << 20) + 1));

        assertThat(result("largest").path("status").asText()).isEqualTo("optimal");
        assertThat(result("too-large").at("/error/code").asText()).isEqualTo("too_large");
    }

    @Test
    void aBurstThatReusesOneIdGetsEachItsOwnResult() throws Exception {
        byte[] request = Paper.request("burst");
        List<CompletableFuture<Result>> answers = new ArrayList<>();
        List<Result> results = new ArrayList<>();
        try (JobClient client = JobClient.connect(deployment.settings())) {
            for (int i = 0; i < 500; i++) {
                answers.add(client.submit("burst", request, null));
            }
            for (var answer : answers) {
                results.add(answer.get(Product.PATIENCE.toSeconds(), TimeUnit.SECONDS));
            }
        }
        assertThat(results).extracting(Result::request).doesNotHaveDuplicates();
        assertThat(results)
                .allSatisfy(result -> assertThat(result.objective()).isCloseTo(Paper.OBJECTIVE, within(1e-5)));
    }

    @Test
    void metricsCountTheWorkAndShareOnePrefix() throws Exception {
        deployment.awaitCommit(deployment.send(null, Paper.request("counted")));

        String metrics = deployment.get("/q/metrics").body();
        assertThat(metrics.lines().filter(line -> !line.startsWith("#")))
                .allMatch(line -> line.startsWith("hedgerow_"));
        assertThat(metrics)
                .containsPattern("hedgerow_jobs_total\\{status=\"optimal\",?} [1-9]")
                .containsPattern("hedgerow_stage_seconds_count\\{stage=\"search\",?} [1-9]")
                .containsPattern("hedgerow_lp_solves_total [1-9]")
                .contains("hedgerow_jobs_running ");
    }

    @Test
    void theServiceIsLiveAndReady() throws Exception {
        assertThat(deployment.get("/q/health/live").statusCode()).isEqualTo(200);
        assertThat(deployment.get("/q/health/ready").body())
                .contains("brokerReachable")
                .doesNotContain("DOWN");
    }

    @Test
    void topicsAreCreatedAsDocumented() throws Exception {
        try (Admin admin = Admin.create(deployment.settings().connection())) {
            var topic = new ConfigResource(ConfigResource.Type.TOPIC, "solve.progress");
            Config config = admin.describeConfigs(List.of(topic)).all().get().get(topic);
            assertThat(config.get("retention.ms").value()).isEqualTo("86400000");
            assertThat(config.get("message.timestamp.type").value()).isEqualTo("LogAppendTime");
            assertThat(admin.describeTopics(List.of(topic.name()))
                            .allTopicNames()
                            .get()
                            .get(topic.name())
                            .partitions())
                    .hasSize(12);
        }
    }

    @Test
    void submitPrintsOneResultALineInTheOrderOfItsArguments(@TempDir Path folder) throws Exception {
        Path bad = Files.writeString(folder.resolve("bad.json"), "{\"id\": \"typo\", \"modle\": {}}");

        Product submit = deployment.run("submit", "--json", bad.toString(), Paper.FILE);

        assertThat(submit.awaitExit()).as(submit.err()).isEqualTo(2);
        assertThat(submit.out()
                        .lines()
                        .map(line -> json(line.getBytes(UTF_8)).path("status").asText()))
                .containsExactly("rejected", "optimal");
    }

    @Test
    void aSecondServiceOnTheSameDataFolderIsRefused() throws Exception {
        Product second = deployment.run(Map.of("HEDGEROW_BROKER_PORT", Deployment.freePort()), "serve");
        assertThat(second.awaitExit()).isEqualTo(1);
        assertThat(second.err())
                .contains("Another Hedgerow", "HEDGEROW_DATA_DIR")
                .doesNotContain("\tat ");
    }

    @Test
    void aTakenBrokerPortIsNamed(@TempDir Path folder) throws Exception {
        Product second = deployment.run(Map.of("HEDGEROW_DATA_DIR", folder.toString()), "serve");
        assertThat(second.awaitExit()).isEqualTo(1);
        assertThat(second.err()).contains(deployment.settings().bootstrapServers(), "HEDGEROW_BROKER_PORT");
    }

    private static JsonNode result(String id) {
        byte[] message = deployment.first("solve.results", id).value();
        assertThat(Schemas.faults("result", message)).isEmpty();
        return json(message);
    }

    private static byte[] padded(byte[] request, int size) {
        byte[] padded = Arrays.copyOf(request, size);
        Arrays.fill(padded, request.length, size, (byte) ' ');
        return padded;
    }
}
