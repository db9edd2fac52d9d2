package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Arrays;

/** One process of the service, with its own HTTP port. */
public record Instance(Product process, int httpPort) {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    public Instance awaitReady() {
        await().atMost(Product.PATIENCE)
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(() -> !process.alive() || get("/q/health/ready").statusCode() == 200);
        assertThat(process.alive())
                .withFailMessage(() -> "The service ended:\n" + process.err())
                .isTrue();
        return this;
    }

    public HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return get(httpPort, path);
    }

    /** The sum of the series with this name that have all of these labels, each written as name="value". */
    public double metric(String name, String... labels) throws IOException, InterruptedException {
        return get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .filter(line -> Arrays.stream(labels).allMatch(line::contains))
                .mapToDouble(line -> Double.parseDouble(line.substring(Math.max(name.length(), line.indexOf('}') + 1))
                        .strip()
                        .split(" ", 2)[0]))
                .sum();
    }

    static HttpResponse<String> get(int port, String path) throws IOException, InterruptedException {
        URI uri = URI.create("http://127.0.0.1:" + port + path);
        return HTTP.send(
                HttpRequest.newBuilder(uri).timeout(Product.PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
    }
}
