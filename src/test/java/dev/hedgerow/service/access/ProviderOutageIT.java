package dev.hedgerow.service.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hedgerow.service.Deployment;
import dev.hedgerow.service.Instance;
import dev.hedgerow.service.Product;
import dev.hedgerow.service.SharedService;
import dev.hedgerow.service.access.MockProvider.Fault;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The OIDC provider fails or revokes a token. The instance's timeout and cache are shortened to keep the tests quick. */
@ExtendWith(SharedService.class)
class ProviderOutageIT {
    private static final String API = "/v1/options";

    private static MockProvider provider;
    private static Deployment deployment;
    private static Instance instance;

    @BeforeAll
    static void start(Deployment shared) throws Exception {
        provider = new MockProvider();
        deployment = new Deployment()
                .isolated("outage")
                .with("KAFKA_BOOTSTRAP_SERVERS", shared.settings().bootstrapServers())
                .with("QUARKUS_OIDC_CLIENT_ID", MockProvider.CLIENT)
                .with("QUARKUS_OIDC_CREDENTIALS_SECRET", "synthetic-client-secret-0123456789")
                .with("QUARKUS_OIDC_CONNECTION_TIMEOUT", "2S")
                .with("QUARKUS_OIDC_TOKEN_CACHE_TIME_TO_LIVE", "3S");
        instance = launch(provider);
    }

    @AfterEach
    void recover() throws IOException {
        provider.fail(Fault.NONE);
        provider.signInWith(Map.of());
    }

    @AfterAll
    static void stop() {
        deployment.close();
        provider.close();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void aFailedIntrospectionIs503AndABadTokenStays401(Fault fault) throws Exception {
        Visitor program = new Visitor(instance);
        String token = newOpaqueToken();
        assertThat(program.send("GET", API, newOpaqueToken()).statusCode()).isEqualTo(200);

        provider.fail(fault);
        assertUnavailable(program.send("GET", API, token));
        assertThat(program.send("GET", API, provider.token(MockProvider.CLIENT, 10))
                        .statusCode())
                .isEqualTo(200);
        assertThat(program.send("GET", API, provider.token(MockProvider.CLIENT, -10))
                        .statusCode())
                .isEqualTo(401);
        assertThat(program.send("GET", API).statusCode()).isEqualTo(401);

        provider.fail(Fault.NONE);
        assertThat(program.send("GET", API, "unknown").statusCode()).isEqualTo(401);
        assertThat(program.send("GET", API, token).statusCode()).isEqualTo(200);
    }

    @ParameterizedTest
    @EnumSource(names = {"STATUS_503", "NO_ANSWER", "NO_CONNECTION"})
    void aSignInThatTheProviderCannotFinishIs503(Fault fault) throws Exception {
        Visitor browser = new Visitor(instance);
        String callback = browser.redirectFrom(browser.redirectFrom(Visitor.SIGN_IN));
        provider.fail(fault);
        assertUnavailable(browser.send("GET", callback));

        provider.fail(Fault.NONE);
        assertThat(browser.signIn().send("GET", API).statusCode()).isEqualTo(200);
    }

    @Test
    void aSessionOutlastsAFailedRefresh() throws Exception {
        long expiry = Instant.now().getEpochSecond() + 4;
        provider.signInWith(Map.of("exp", expiry));
        Visitor browser = new Visitor(instance).signIn();
        provider.signInWith(Map.of());
        provider.fail(Fault.STATUS_503);
        await().until(() -> Instant.now().getEpochSecond() > expiry);
        assertUnavailable(browser.send("GET", API));

        provider.fail(Fault.NONE);
        assertThat(browser.send("GET", API).statusCode()).isEqualTo(200);
    }

    @Test
    void aRevokedTokenPassesOnlyUntilItLeavesTheCache() throws Exception {
        Visitor program = new Visitor(instance);
        String token = newOpaqueToken();
        assertThat(program.send("GET", API, token).statusCode()).isEqualTo(200);
        provider.revoke(token);
        assertThat(program.send("GET", API, token).statusCode()).isEqualTo(200);
        await().atMost(Duration.ofSeconds(15))
                .until(() -> program.send("GET", API, token).statusCode() == 401);
        assertThat(provider.introspections(token)).isEqualTo(2);
    }

    @Test
    void failedDiscoveryAndFailedKeyFetchesAre503UntilTheProviderIsBack() throws Exception {
        try (MockProvider keysOnly = new MockProvider(false)) {
            keysOnly.fail(Fault.STATUS_503);
            Visitor visitor = new Visitor(launch(keysOnly));
            String token = keysOnly.token(MockProvider.CLIENT, 10);
            assertUnavailable(visitor.send("GET", API, token));
            assertUnavailable(visitor.send("GET", Visitor.SIGN_IN));
            keysOnly.fail(Fault.NONE);
            assertThat(visitor.send("GET", API, token).statusCode()).isEqualTo(200);

            keysOnly.rotateKey();
            String rotated = keysOnly.token(MockProvider.CLIENT, 10);
            keysOnly.fail(Fault.STATUS_503);
            assertUnavailable(visitor.send("GET", API, rotated));
            // This one comes too soon for Quarkus to fetch again.
            assertUnavailable(visitor.send("GET", API, rotated));
            keysOnly.fail(Fault.NONE);
            await().atMost(Product.PATIENCE)
                    .until(() -> visitor.send("GET", API, rotated).statusCode() == 200);
            assertThat(visitor.send("GET", API, provider.token(MockProvider.CLIENT, 10))
                            .statusCode())
                    .isEqualTo(401);
        }
    }

    private static Instance launch(MockProvider at) throws IOException {
        return deployment
                .launch(Map.of("QUARKUS_OIDC_AUTH_SERVER_URL", at.url()))
                .awaitReady();
    }

    private static String newOpaqueToken() {
        return MockProvider.opaque(", 'aud': '" + MockProvider.CLIENT + "', 'jti': '" + UUID.randomUUID() + "'");
    }

    private static void assertUnavailable(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(503);
        assertThat(response.headers().firstValue("Retry-After")).contains("5");
        assertThat(response.body()).contains("provider (OIDC) is unavailable");
    }
}
