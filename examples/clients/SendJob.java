import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sends a request file to Hedgerow over HTTP, follows the job, and prints its plan as CSV.
 *
 * <p>Run it with {@code java examples/clients/SendJob.java examples/bakery/request.json}. It needs only a JDK, 17 or
 * later. HEDGEROW_URL is the service's address, and HEDGEROW_HTTP_TOKEN its token if it has one.
 */
public class SendJob {
    private static final String URL = System.getenv().getOrDefault("HEDGEROW_URL", "http://127.0.0.1:8080");
    private static final String TOKEN = System.getenv("HEDGEROW_HTTP_TOKEN");
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length != 1) {
            fail("Usage: java SendJob.java REQUEST.json");
        }
        HttpResponse<Stream<String>> accepted = send(to("/v1/jobs")
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofFile(Path.of(arguments[0]))));
        accepted.body().close();
        String job = accepted.headers().firstValue("Location").orElseThrow();

        try (Stream<String> events = send(to(job + "/events")).body()) {
            printProgress(events.iterator());
        }
        try (Stream<String> plan = send(to(job + "/result.csv")).body()) {
            plan.forEach(System.out::println);
        }
    }

    /** Reads server-sent events until the stream ends, which it does after the event named "result". */
    private static void printProgress(Iterator<String> lines) {
        String name = "";
        while (lines.hasNext()) {
            String[] field = lines.next().split(": ?", 2);
            if (field[0].equals("event")) {
                name = field[1];
            } else if (field[0].equals("data") && name.equals("progress")) {
                System.out.println("progress: " + field[1]);
            }
        }
    }

    private static HttpRequest.Builder to(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(URL + path)).timeout(Duration.ofSeconds(60));
        return TOKEN == null ? request : request.header("Authorization", "Bearer " + TOKEN);
    }

    private static HttpResponse<Stream<String>> send(HttpRequest.Builder request)
            throws IOException, InterruptedException {
        HttpResponse<Stream<String>> response = CLIENT.send(request.build(), BodyHandlers.ofLines());
        if (response.statusCode() >= 300) {
            fail("HTTP " + response.statusCode() + ": " + response.body().collect(Collectors.joining()));
        }
        return response;
    }

    private static void fail(String message) {
        System.err.println(message);
        System.exit(1);
    }
}
