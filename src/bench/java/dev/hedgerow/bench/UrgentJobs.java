package dev.hedgerow.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.service.Deployment;
import dev.hedgerow.service.Instance;
import dev.hedgerow.service.Paper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Times small urgent jobs, from the HTTP call to the result, while 1,000 long jobs occupy every ordinary worker. */
final class UrgentJobs implements Benchmark {
    private static final int BACKLOG = 1000;
    /** Long enough for the service to close its idle producer, as it does between a person's jobs. */
    private static final long PAUSE_MILLIS = 1500;

    private static final ObjectMapper JSON = new ObjectMapper();

    /** The optional argument is the number of urgent jobs. */
    @Override
    public void run(List<String> arguments) throws Exception {
        double[] millis = new double[arguments.isEmpty() ? 21 : Integer.parseInt(arguments.get(0))];
        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        try (Deployment deployment = new Deployment()) {
            Instance service = deployment.launch(SmallJobs.FULL_SPEED).awaitReady();
            URI jobs = URI.create("http://127.0.0.1:" + service.httpPort() + "/v1/jobs");
            deployment.sendAll(backlog());
            while (service.metric("hedgerow_jobs_running")
                    < deployment.settings().workers()) {
                Thread.sleep(100);
            }
            // The dashboard opens with the list.
            service.get("/v1/jobs");
            for (int job = 0; job < millis.length; job++) {
                Thread.sleep(PAUSE_MILLIS);
                millis[job] = answerMillis(http, jobs, "urgent-" + job);
            }
            if (service.metric("hedgerow_jobs_total") > millis.length) {
                throw new IllegalStateException("A long job ended, so an ordinary worker was free.");
            }
        }
        double first = millis[0];
        Arrays.sort(millis);
        System.out.printf(
                Locale.ROOT,
                "%d urgent jobs behind %d long ones: first %.0f ms, median %.0f ms, slowest %.0f ms; %d within 1 s%n",
                millis.length,
                BACKLOG,
                first,
                millis[millis.length / 2],
                millis[millis.length - 1],
                Arrays.stream(millis).filter(time -> time <= 1000).count());
    }

    private static double answerMillis(HttpClient http, URI jobs, String id) throws Exception {
        HttpRequest post = HttpRequest.newBuilder(URI.create(jobs + "?priority=true"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(Paper.request(id)))
                .build();
        HttpRequest events =
                HttpRequest.newBuilder(URI.create(jobs + "/" + id + "/events")).build();
        long start = System.nanoTime();
        String accepted = http.send(post, HttpResponse.BodyHandlers.ofString()).body();
        String stream = http.sendAsync(events, HttpResponse.BodyHandlers.ofString())
                .get(1, TimeUnit.MINUTES)
                .body();
        double millis = (System.nanoTime() - start) / 1e6;
        if (!stream.contains("event: result") || !stream.contains("\"optimal\"")) {
            throw new IllegalStateException("A wrong answer: " + accepted + stream);
        }
        return millis;
    }

    /** Annealing walks that each keep a core busy for longer than the benchmark runs. */
    private static Map<String, byte[]> backlog() throws IOException {
        ObjectNode request = (ObjectNode) JSON.readTree(Paper.request(null));
        request.putObject("limits").put("seconds", 3000);
        request.putObject("method")
                .put("search", "annealing")
                .put("outlook", "optimistic")
                .putObject("annealing")
                .put("trials", 100_000)
                .put("restarts", 100_000);
        byte[] message = JSON.writeValueAsBytes(request);
        return IntStream.range(0, BACKLOG).boxed().collect(Collectors.toMap(job -> "long-" + job, job -> message));
    }
}
