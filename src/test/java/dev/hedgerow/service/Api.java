package dev.hedgerow.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Calls one instance's HTTP API. */
record Api(int port) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Event(String id, String name, JsonNode data) {}

    static String path(String id) {
        return "/v1/jobs/" + URLEncoder.encode(id, UTF_8).replace("+", "%20");
    }

    static JsonNode json(HttpResponse<String> response) {
        return Paper.json(response.body().getBytes(UTF_8));
    }

    HttpResponse<String> call(String method, String path, HttpRequest.BodyPublisher body, String... headers)
            throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .method(method, body);
        return HTTP.sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofString())
                .get(Product.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    HttpResponse<String> get(String path, String... headers) throws Exception {
        return call("GET", path, HttpRequest.BodyPublishers.noBody(), headers);
    }

    HttpResponse<String> delete(String path) throws Exception {
        return call("DELETE", path, HttpRequest.BodyPublishers.noBody());
    }

    HttpResponse<String> post(byte[] request) throws Exception {
        return call(
                "POST",
                "/v1/jobs",
                HttpRequest.BodyPublishers.ofByteArray(request),
                "Content-Type",
                "application/json");
    }

    HttpResponse<String> post(Map<String, String> files) throws Exception {
        return post("/v1/jobs", files);
    }

    HttpResponse<String> post(String path, Map<String, String> files) throws Exception {
        StringBuilder form = new StringBuilder();
        files.forEach((name, text) ->
                form.append("--cut\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"f\"\r\n\r\n%s\r\n"
                        .formatted(name, text)));
        return call(
                "POST",
                path,
                HttpRequest.BodyPublishers.ofString(form + "--cut--\r\n"),
                "Content-Type",
                "multipart/form-data; boundary=cut");
    }

    JsonNode job(String id) throws Exception {
        return json(get(path(id)));
    }

    /** The whole stream, once it has ended. */
    List<Event> events(String id, String... headers) throws Exception {
        return Pattern.compile("(?m)^id: (.*)\nevent: (.*)\ndata: (.*)\n\n")
                .matcher(get(path(id) + "/events", headers).body())
                .results()
                .map(event -> new Event(
                        event.group(1),
                        event.group(2),
                        Paper.json(event.group(3).getBytes(UTF_8))))
                .toList();
    }

    JsonNode result(String id) throws Exception {
        List<Event> events = events(id);
        return events.get(events.size() - 1).data();
    }
}
