package dev.hedgerow.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.service.Deployment;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;

/** Times one seeded annealing job on the service, in turns with no reader and with 100 on its stream. */
final class StreamReaders implements Benchmark {
    private static final int READERS = 100;
    private static final int WARM_UPS = 2;
    private static final ObjectMapper JSON = new ObjectMapper();

    private HttpClient http;
    private URI service;
    private int trials;

    /** The optional arguments are the pairs of runs, and the trials at each temperature. */
    @Override
    public void run(List<String> arguments) throws Exception {
        http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        trials = arguments.size() > 1 ? Integer.parseInt(arguments.get(1)) : 2000;
        try (Deployment deployment = new Deployment()) {
            service = URI.create("http://127.0.0.1:"
                    + deployment.launch(SmallJobs.FULL_SPEED).awaitReady().httpPort());
            compare(arguments.isEmpty() ? 7 : Integer.parseInt(arguments.get(0)));
        }
    }

    private void compare(int pairs) throws Exception {
        List<Double> ratios = new ArrayList<>();
        for (int pair = -WARM_UPS; pair < pairs; pair++) {
            double alone = solve(0);
            double watched = solve(READERS);
            if (pair >= 0) {
                ratios.add(watched / alone);
                System.out.printf(Locale.ROOT, "no reader %.2f s, %d readers %.2f s%n", alone, READERS, watched);
            }
        }
        ratios.sort(null);
        System.out.printf(Locale.ROOT, "median ratio %.3f%n", ratios.get(pairs / 2));
    }

    private double solve(int readers) throws Exception {
        ObjectNode request = (ObjectNode) JSON.readTree(PaperExample.message());
        request.remove("id");
        request.putObject("method")
                .put("search", "annealing")
                .put("outlook", "optimistic")
                .putObject("annealing")
                .put("levels", 50)
                .put("restarts", 3)
                .put("trials", trials);
        String job = "/v1/jobs/"
                + call(HttpRequest.newBuilder(service.resolve("/v1/jobs"))
                                .header("Content-Type", "application/json")
                                .POST(HttpRequest.BodyPublishers.ofString(request.toString())))
                        .path("id")
                        .asText();
        List<FutureTask<Boolean>> streams = new ArrayList<>();
        for (int reader = 0; reader < readers; reader++) {
            streams.add(new FutureTask<>(() -> readsToTheResult(job + "/events")));
            new Thread(streams.get(reader)).start();
        }
        JsonNode result;
        do {
            Thread.sleep(500);
            result = call(HttpRequest.newBuilder(service.resolve(job))).path("result");
        } while (result.isMissingNode());
        for (FutureTask<Boolean> stream : streams) {
            if (!stream.get()) {
                throw new IllegalStateException("A reader got no result.");
            }
        }
        if (!result.path("status").asText().equals("best_found")) {
            throw new IllegalStateException("A wrong answer: " + result);
        }
        return result.path("seconds").asDouble();
    }

    /** A bare socket, since the readers share the machine with the solve. */
    private boolean readsToTheResult(String path) throws IOException {
        try (Socket socket = new Socket(service.getHost(), service.getPort())) {
            socket.getOutputStream()
                    .write(("GET " + path + " HTTP/1.0\r\nHost: " + service.getAuthority() + "\r\n\r\n")
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8).contains("event: result");
        }
    }

    private JsonNode call(HttpRequest.Builder request) throws Exception {
        HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() >= 300) {
            throw new IllegalStateException(response.body());
        }
        return JSON.readTree(response.body());
    }
}
