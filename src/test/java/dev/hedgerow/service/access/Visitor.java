package dev.hedgerow.service.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.service.Instance;
import dev.hedgerow.service.Product;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** An HTTP client that keeps cookies as a browser does, and takes redirects one at a time. */
final class Visitor {
    static final String SIGN_IN = "/auth/sign-in";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Map<String, String> cookies = new HashMap<>();
    private final URI home;

    Visitor(Instance instance) {
        this.home = URI.create("http://127.0.0.1:" + instance.httpPort() + "/");
    }

    Visitor signIn() throws IOException, InterruptedException {
        String next = SIGN_IN;
        for (int hop = 0; hop < 6 && !home.resolve(next).equals(home); hop++) {
            next = redirectFrom(next);
        }
        assertThat(home.resolve(next)).isEqualTo(home);
        return this;
    }

    String redirectFrom(String address) throws IOException, InterruptedException {
        return send("GET", address).headers().firstValue("Location").orElseThrow();
    }

    HttpResponse<String> send(String method, String address) throws IOException, InterruptedException {
        return send(method, address, "Cookie", cookies());
    }

    HttpResponse<String> send(String method, String address, String token) throws IOException, InterruptedException {
        return send(method, address, "Authorization", "Bearer " + token);
    }

    private HttpResponse<String> send(String method, String address, String header, String value)
            throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(home.resolve(address))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .header(header, value)
                .timeout(Product.PATIENCE)
                .build();
        HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        response.headers().allValues("Set-Cookie").stream()
                .map(cookie -> cookie.split("[=;]", 3))
                .forEach(parts -> cookies.put(parts[0], parts[1]));
        return response;
    }

    String cookies() {
        return cookies.entrySet().stream()
                .filter(cookie -> !cookie.getValue().isEmpty())
                .map(Object::toString)
                .collect(Collectors.joining("; "));
    }
}
