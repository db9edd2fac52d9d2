package dev.hedgerow.service.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hedgerow.service.Deployment;
import dev.hedgerow.service.Instance;
import dev.hedgerow.service.Product;
import dev.hedgerow.service.SharedService;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shared service has no credentials. One more instance, on its broker, takes a token and OIDC. */
@ExtendWith(SharedService.class)
class AccessIT {
    private static final String TOKEN = "synthetic-token-0123";
    private static final String READ_ONLY_TOKEN = "synthetic-reader-0123";
    private static final String JOBS = "/v1/jobs";

    /** Not the client id, which the dashboard's ID token has. */
    private static final String AUDIENCE = "hedgerow-api";

    private static MockProvider provider;
    private static Instance guarded;

    @BeforeAll
    static void start(Deployment shared) throws Exception {
        provider = new MockProvider();
        Map<String, String> settings = new HashMap<>(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                shared.settings().bootstrapServers(),
                "HEDGEROW_GROUP",
                "guarded",
                "HEDGEROW_TOPIC_REQUESTS",
                "guarded.requests",
                "HEDGEROW_TOPIC_RESULTS",
                "guarded.results",
                "HEDGEROW_TOPIC_PROGRESS",
                "guarded.progress",
                "HEDGEROW_HTTP_TOKEN",
                TOKEN,
                "QUARKUS_OIDC_AUTH_SERVER_URL",
                provider.url(),
                "QUARKUS_OIDC_CLIENT_ID",
                MockProvider.CLIENT,
                "QUARKUS_OIDC_TOKEN_AUDIENCE",
                AUDIENCE,
                "QUARKUS_OIDC_CREDENTIALS_SECRET",
                "synthetic-client-secret-0123456789"));
        settings.put("HEDGEROW_HTTP_READ_ONLY_TOKEN", READ_ONLY_TOKEN);
        settings.put("HEDGEROW_HTTP_READ_ONLY_ROLE", "watchers");
        guarded = shared.launch(settings).awaitReady();
    }

    @AfterAll
    static void stop() {
        guarded.process().close();
        provider.close();
    }

    @Test
    void loopbackRefusesOtherSites(Deployment shared) throws IOException {
        int port = shared.settings().httpPort();
        assertThat(get(port, JOBS, "Origin: http://127.0.0.1:" + port))
                .startsWith("HTTP/1.1 200")
                .contains("default-src 'none'", "nosniff");
        assertThat(get(port, JOBS, "Origin: http://example.org")).startsWith("HTTP/1.1 403");
        assertThat(send(port, "GET " + JOBS, "Host: example.org:" + port))
                .startsWith("HTTP/1.1 403")
                .contains("problem+json");
        assertThat(send(port, "POST " + JOBS, "Host: localhost\r\nOrigin: null"))
                .startsWith("HTTP/1.1 403");
    }

    @Test
    void anotherAddressIsRefusedBeforeAnythingStarts(Deployment shared) throws Exception {
        Product refused = shared.run(Map.of("JAVA_OPTS", "-Dquarkus.http.host=0.0.0.0"), "serve");
        assertThat(refused.awaitExit()).isOne();
        assertThat(refused.err()).contains("HEDGEROW_HTTP_OPEN").doesNotContain("\tat ", "Starting Kafka");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/q/health/ready", "/q/health/live", "/q/metrics", "/js/session.js"})
    void probesAndTheDashboardsFilesNeedNoCredentials(String path) throws IOException {
        assertThat(get(guarded.httpPort(), path, "Authorization: Bearer stale")).startsWith("HTTP/1.1 200");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                JOBS,
                "//v1/jobs",
                "/%761/jobs",
                "/js/../v1/jobs",
                "/js/%2e%2e/v1/jobs",
                "/q/health/../../v1/jobs",
                "/v1;a/jobs",
                "/v1/jobs/a.js",
                "/v1/jobs?a=.js",
                "/auth/sign-in/../../v1/jobs"
            })
    void everySpellingOfTheApiNeedsCredentials(String path) throws IOException {
        assertThat(get(guarded.httpPort(), path, "Accept: */*"))
                .startsWith("HTTP/1.1 401")
                .contains("Bearer realm", "problem+json");
    }

    @Test
    void theTokenAndTheProvidersTokensForUsPassAndNoOthers() throws Exception {
        for (String good : List.of(
                TOKEN,
                provider.token(AUDIENCE, 10),
                MockProvider.opaque(", 'aud': 'hedgerow-api'"),
                MockProvider.opaque(", 'aud': ['other', 'hedgerow-api']"))) {
            assertThat(get(guarded.httpPort(), JOBS, "Authorization: Bearer " + good))
                    .startsWith("HTTP/1.1 200");
        }
        try (MockProvider stranger = new MockProvider()) {
            for (String bad : List.of(
                    TOKEN + "4",
                    provider.token("another-app", 10),
                    provider.token(MockProvider.CLIENT, 10),
                    provider.token(AUDIENCE, -10),
                    MockProvider.opaque(", 'aud': 'other'"),
                    MockProvider.opaque(", 'aud': 'other', 'client_id': 'hedgerow-api'"),
                    MockProvider.opaque(", 'client_id': 'other'"),
                    MockProvider.opaque(""),
                    stranger.token(AUDIENCE, 10))) {
                assertThat(send(guarded.httpPort(), "POST " + JOBS, "Host: localhost\r\nAuthorization: Bearer " + bad))
                        .startsWith("HTTP/1.1 401");
                assertThat(get(guarded.httpPort(), JOBS, "Authorization: Bearer " + bad))
                        .startsWith("HTTP/1.1 401");
            }
        }
        assertThat(guarded.process().err()).doesNotContain(TOKEN);
    }

    @Test
    void aBodyArrivesWholeAfterTheProvidersTokenIsChecked() throws Exception {
        HttpRequest post = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + guarded.httpPort() + JOBS))
                .header("Authorization", "Bearer " + provider.token(AUDIENCE, 10))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofFile(Path.of("examples/paper.json")))
                .build();
        assertThat(HttpClient.newHttpClient()
                        .send(post, HttpResponse.BodyHandlers.ofString())
                        .statusCode())
                .isEqualTo(202);
    }

    @Test
    void aBrowserSignsInAtTheProviderAndItsCookieServesOnlyOurPages() throws Exception {
        String cookie = "Cookie: " + new Visitor(guarded).signIn().cookies();
        assertThat(get(guarded.httpPort(), JOBS, cookie)).startsWith("HTTP/1.1 200");
        assertThat(get(guarded.httpPort(), JOBS, cookie + "\r\nOrigin: http://example.org"))
                .startsWith("HTTP/1.1 403");
        assertThat(get(guarded.httpPort(), JOBS, "Cookie: q_session=spoilt")).startsWith("HTTP/1.1 401");
    }

    @ParameterizedTest
    @CsvSource({
        "token_type, refresh_token, 401",
        "token_type, Refresh, 401",
        "token_use, refresh_token, 401",
        "token_use, id, 200",
        "typ, Refresh, 401",
        "typ, Offline, 401",
        "typ, ID, 200",
        "token_type, Bearer, 200",
        "token_type, access_token, 200",
        "token_use, access, 200",
        "typ, Bearer, 200",
        "at_hash, hash, 200"
    })
    void aTokenMarkedAsARefreshTokenIsRefused(String claim, String mark, int status) throws Exception {
        for (String token :
                List.of(opaque("'" + claim + "': '" + mark + "'"), provider.token(AUDIENCE, 10, Map.of(claim, mark)))) {
            assertThat(new Visitor(guarded).send("GET", JOBS, token).statusCode())
                    .isEqualTo(status);
        }
    }

    @Test
    void aRefreshTokenOfTypeBearerIsRefusedWithTheReason() throws Exception {
        assertThat(new Visitor(guarded)
                        .send("GET", JOBS, opaque("'token_type': 'Bearer', 'token_use': 'refresh_token'"))
                        .body())
                .contains("401", "Send an access token");
    }

    @Test
    void anIntrospectionIsReusedButNotAfterItsTokenExpires() throws Exception {
        Visitor program = new Visitor(guarded);
        long expiry = Instant.now().getEpochSecond() + 4;
        String token = opaque("'exp': " + expiry);
        for (int i = 0; i < 5; i++) {
            assertThat(program.send("GET", "/v1/options", token).statusCode()).isEqualTo(200);
        }
        assertThat(provider.introspections(token)).isOne();

        await().until(() -> Instant.now().getEpochSecond() > expiry);
        assertThat(program.send("GET", "/v1/options", token).statusCode()).isEqualTo(401);
    }

    @Test
    void aReaderWatchesJobsButChangesNone() throws Exception {
        provider.signInWith(Map.of("groups", List.of("watchers"), "typ", "ID"));
        Visitor browser = new Visitor(guarded).signIn();
        provider.signInWith(Map.of());
        assertThat(browser.send("GET", JOBS).headers().firstValue("Hedgerow-Access"))
                .contains("read-only");
        assertThat(browser.send("POST", JOBS).statusCode()).isEqualTo(403);

        Visitor program = new Visitor(guarded);
        for (String reader : List.of(
                READ_ONLY_TOKEN,
                provider.token(AUDIENCE, 10, Map.of("groups", List.of("staff", "watchers"))),
                opaque("'realm_access': {'roles': ['watchers']}"),
                opaque("'scope': 'openid watchers'"))) {
            HttpResponse<String> list = program.send("GET", JOBS, reader);
            assertThat(list.statusCode()).isEqualTo(200);
            assertThat(list.headers().firstValue("Hedgerow-Access")).contains("read-only");
            assertThat(List.of(
                            program.send("POST", JOBS, reader),
                            program.send("POST", JOBS + "/a/reruns", reader),
                            program.send("DELETE", JOBS + "/a", reader)))
                    .allSatisfy(refusal -> {
                        assertThat(refusal.statusCode()).isEqualTo(403);
                        assertThat(refusal.body()).contains("read_only", "not start, rerun or cancel");
                    });
        }
    }

    @Test
    void othersKeepWriteAccess() throws Exception {
        for (String writer : List.of(TOKEN, provider.token(AUDIENCE, 10), opaque("'groups': ['staff']"))) {
            HttpResponse<String> cancel = new Visitor(guarded).send("DELETE", JOBS + "/absent", writer);
            assertThat(cancel.statusCode()).isEqualTo(404);
            assertThat(cancel.headers().firstValue("Hedgerow-Access")).isEmpty();
        }
    }

    private static String opaque(String claims) {
        return MockProvider.opaque(", 'aud': '" + AUDIENCE + "', " + claims);
    }

    private static String get(int port, String path, String headers) throws IOException {
        return send(port, "GET " + path, "Host: 127.0.0.1:" + port + "\r\n" + headers);
    }

    /** By a plain socket, since an HTTP client would tidy the path and choose the Host. */
    private static String send(int port, String line, String headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout((int) Product.PATIENCE.toMillis());
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\n" + headers + "\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
