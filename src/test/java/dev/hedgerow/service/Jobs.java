package dev.hedgerow.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.format.ControlJson;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.service.kafka.Topics;
import dev.hedgerow.solve.Result;
import java.io.IOException;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Sends jobs of a chosen length to a deployment, and watches them by id. */
record Jobs(Deployment deployment) {
    /** Longer than any test. */
    static final double ENDLESS = 3000;

    /** A walk that only its time limit ends. */
    static byte[] lasting(String id, double seconds) throws IOException {
        ObjectNode request = (ObjectNode) Paper.json(Paper.request(id));
        request.putObject("limits").put("seconds", seconds);
        request.putObject("method")
                .put("search", "annealing")
                .put("outlook", "optimistic")
                .putObject("annealing")
                .put("trials", 100_000)
                .put("restarts", 100_000);
        return request.toString().getBytes(UTF_8);
    }

    /** Jobs of one test share a key, and so a partition, unless it says otherwise. */
    RecordMetadata send(byte[] request) throws Exception {
        return deployment.send("one-partition", request);
    }

    void cancel(String id) throws Exception {
        deployment.send(topics().control(), id, ControlJson.cancel(id));
    }

    void awaitStarts(String id, int count) {
        deployment.read(topics().progress(), id, events -> starts(events) >= count);
    }

    void awaitDecision(String id) {
        deployment.read(
                topics().progress(),
                id,
                events -> events.stream()
                        .anyMatch(event -> Paper.json(event.value()).has("objective")));
    }

    long starts(String id) {
        return starts(deployment.read(topics().progress(), id, events -> true));
    }

    /** The results so far, once there are this many. */
    List<Result> results(String id, int count) {
        return deployment.read(topics().results(), id, found -> found.size() >= count).stream()
                .map(record -> ResultJson.read(record.value()))
                .toList();
    }

    Result result(String id) {
        return results(id, 1).get(0);
    }

    int deadLetters(String id) {
        return deployment.read(topics().deadLetters(), id, found -> true).size();
    }

    private Topics topics() {
        return deployment.settings().topics();
    }

    private static long starts(List<ConsumerRecord<String, byte[]>> events) {
        return events.stream()
                .filter(event ->
                        Paper.json(event.value()).path("phase").asText().equals("started"))
                .count();
    }
}
