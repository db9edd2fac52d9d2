package dev.hedgerow.service;

import static dev.hedgerow.service.Paper.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.format.Schemas;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every combination of methods, through Kafka. */
@ExtendWith(SharedService.class)
class MethodsIT {
    private static final String PREFIX = "methods-";
    private static final Map<String, byte[]> REQUESTS = new LinkedHashMap<>();

    private static Deployment deployment;
    private static Map<String, List<byte[]>> results;
    private static Map<String, List<byte[]>> progress;

    /** All are sent before any is read, so they also share the workers and the resampling pool. */
    @BeforeAll
    static void solveAll(Deployment shared) throws Exception {
        deployment = shared;
        for (Map<String, String> method : combinations()) {
            String id = PREFIX + String.join("-", method.values());
            ObjectNode request = (ObjectNode) json(Files.readAllBytes(Path.of("examples/bakery/request.json")));
            ObjectNode settings = request.put("id", id).putObject("method").put("seed", 7);
            method.forEach(settings::put);
            REQUESTS.put(id, request.toString().getBytes(UTF_8));
        }
        deployment.sendAll(REQUESTS);
        results = readToLastRecords("solve.results");
        progress = readToLastRecords("solve.progress");
    }

    static Set<String> ids() {
        return REQUESTS.keySet();
    }

    @ParameterizedTest
    @MethodSource("ids")
    void theResultIsThatOfTheSolverInProcess(String id) {
        Result local = new Solver().solve(RequestReader.read(REQUESTS.get(id)));
        byte[] message = results.get(id).get(0);

        assertThat(Schemas.faults("result", message)).isEmpty();
        Result served = ResultJson.read(message);
        assertThat(served.status()).as("%s", served.error()).isIn(Status.OPTIMAL, Status.BEST_FOUND);
        assertThat(served)
                .usingRecursiveComparison()
                .comparingOnlyFields("status", "objective", "solution", "bound", "region", "method", "warnings")
                .isEqualTo(local);
    }

    @ParameterizedTest
    @MethodSource("ids")
    void theEventsShowTheStagesOfTheMethod(String id) {
        List<byte[]> events = progress.get(id);
        Result result = ResultJson.read(results.get(id).get(0));
        List<String> phases =
                events.stream().map(event -> json(event).path("phase").asText()).toList();

        assertThat(events)
                .allSatisfy(
                        event -> assertThat(Schemas.faults("progress", event)).isEmpty());
        assertThat(phases).startsWith("started", "estimating").endsWith("finished");
        if (id.contains("bootstrap") || id.contains("lad-jackknife")) {
            assertThat(phases).contains("resampling");
            assertThat(result.work().replicates()).isPositive();
        } else if (id.contains("-f-")) {
            assertThat(phases).doesNotContain("resampling");
        }
        assertThat(phases.contains("annealing")).isEqualTo(id.contains("annealing"));
    }

    @Test
    void metricsCountReplicatesAndAnnealingTrials() throws Exception {
        String id = PREFIX + "ls-bootstrap-annealing-optimistic-calibrated";
        double replicates = deployment.metric("hedgerow_replicates_total");
        double trials = deployment.metric("hedgerow_annealing_trials_total");

        deployment.send(id, REQUESTS.get(id));
        var both = deployment.read("solve.results", id, found -> found.size() == 2);

        Result.Work work = ResultJson.read(both.get(1).value()).work();
        assertThat(deployment.metric("hedgerow_replicates_total") - replicates).isEqualTo(1000);
        assertThat(deployment.metric("hedgerow_annealing_trials_total") - trials)
                .isPositive()
                .isEqualTo(work.annealingTrials());
    }

    private static List<Map<String, String>> combinations() {
        List<Map<String, String>> methods = List.of(Map.of());
        methods = vary(methods, "estimator", Estimator.values());
        methods = vary(methods, "region", RegionKind.values());
        methods = vary(methods, "search", SearchKind.values());
        methods = vary(methods, "outlook", Outlook.values());
        return vary(methods, "formulas", Formulas.values());
    }

    private static List<Map<String, String>> vary(List<Map<String, String>> methods, String field, Enum<?>[] values) {
        List<Map<String, String>> varied = new ArrayList<>();
        for (Map<String, String> method : methods) {
            for (Enum<?> value : values) {
                Map<String, String> longer = new LinkedHashMap<>(method);
                longer.put(field, Words.of(value));
                varied.add(longer);
            }
        }
        return varied;
    }

    /** A job's last record on either topic is the one with a status. */
    private static Map<String, List<byte[]>> readToLastRecords(String topic) {
        Map<String, List<byte[]>> values = new HashMap<>();
        Set<String> unfinished = new HashSet<>(ids());
        deployment.follow(
                topic,
                record -> {
                    if (REQUESTS.containsKey(record.key())) {
                        values.computeIfAbsent(record.key(), id -> new ArrayList<>())
                                .add(record.value());
                        if (json(record.value()).has("status")) {
                            unfinished.remove(record.key());
                        }
                    }
                },
                unfinished::isEmpty);
        return values;
    }
}
