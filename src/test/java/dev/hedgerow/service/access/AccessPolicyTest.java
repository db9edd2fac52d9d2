package dev.hedgerow.service.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessPolicyTest {
    private static final String TOKEN = "synthetic-token-0123";

    private static AccessPolicy policy(Map<String, String> settings) {
        return new AccessPolicy(name -> Optional.ofNullable(settings.get(name)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1"})
    void anotherAddressNeedsCredentialsOrTheOperatorsWord(String host) {
        assertThatThrownBy(() -> policy(
                        Map.of("quarkus.http.host", host, "hedgerow.http.token", " ", "hedgerow.http.open", "false")))
                .hasMessageContainingAll("HEDGEROW_HTTP_TOKEN", "HEDGEROW_HTTP_OPEN");
        assertThat(policy(Map.of("quarkus.http.host", host, "hedgerow.http.open", "true"))
                        .needsCredentials())
                .isFalse();
        AccessPolicy guarded =
                policy(Map.of("quarkus.http.host", host, "hedgerow.http.token", TOKEN, "hedgerow.http.open", "true"));
        assertThat(guarded.needsCredentials()).isTrue();
        assertThat(guarded.allowsHost("solver.example.org")).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:9000, true",
        "LOCALHOST, true",
        "127.0.0.1:1, true",
        "[::1]:8080, true",
        "proxy.example.org, true",
        "example.org, false",
        "localhost.example.org, false",
        "127.0.0.1.example.org:8080, false",
        "'', false"
    })
    void loopbackAnswersOnlyToItsOwnNames(String host, boolean allowed) {
        assertThat(policy(Map.of("hedgerow.http.origins", "https://Proxy.example.org:443/"))
                        .allowsHost(host))
                .isEqualTo(allowed);
    }

    @ParameterizedTest
    @CsvSource({
        ", true",
        "http://localhost:8080, true",
        "http://localhost:3000, false",
        "null, false",
        "http://example.org, false"
    })
    void onlyOurOwnPagesMayCall(String origin, boolean allowed) {
        assertThat(policy(Map.of()).allowsOrigin(origin, "localhost:8080")).isEqualTo(allowed);
    }

    @Test
    void anOpenPortThatListsItsOriginsChecksTheHost() {
        AccessPolicy policy = policy(Map.of(
                "quarkus.http.host",
                "0.0.0.0",
                "hedgerow.http.open",
                "true",
                "hedgerow.http.origins",
                "http://localhost:8080"));
        assertThat(policy.allowsHost("127.0.0.1:8083")).isTrue();
        assertThat(policy.allowsHost("example.org:8080")).isFalse();
    }

    @Test
    void onlyTheWholeTokenPasses() {
        AccessPolicy policy = policy(Map.of("hedgerow.http.token", TOKEN + "\n"));
        assertThat(policy.isToken("bearer " + TOKEN)).isTrue();
        assertThat(Arrays.asList(null, "", "Bearer ", TOKEN, "Bearer " + TOKEN + "4", "Bearer " + TOKEN.substring(1)))
                .noneMatch(policy::isToken);
    }

    @ParameterizedTest
    @CsvSource({
        "hedgerow.http.token, hunter2, HEDGEROW_HTTP_TOKEN",
        "hedgerow.http.read-only-token, hunter2, HEDGEROW_HTTP_READ_ONLY_TOKEN",
        "hedgerow.http.read-only-role, watchers, QUARKUS_OIDC_AUTH_SERVER_URL",
        "hedgerow.http.write-role, planners, QUARKUS_OIDC_AUTH_SERVER_URL",
        "hedgerow.http.open, yes, HEDGEROW_HTTP_OPEN",
        "hedgerow.http.origins, *, HEDGEROW_HTTP_ORIGINS",
        "quarkus.oidc.auth-server-url, http://localhost, QUARKUS_OIDC_CLIENT_ID"
    })
    void aWrongSettingIsNamed(String name, String value, String variable) {
        assertThatThrownBy(() -> policy(Map.of(name, value)))
                .hasMessageContaining(variable)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aReadOnlyTokenAloneGuardsThePort() {
        AccessPolicy policy = policy(Map.of("quarkus.http.host", "0.0.0.0", "hedgerow.http.read-only-token", TOKEN));
        assertThat(policy.needsCredentials()).isTrue();
        assertThat(policy.isReadOnlyToken("Bearer " + TOKEN)).isTrue();
        assertThat(policy.isToken("Bearer " + TOKEN)).isFalse();
    }

    @Test
    void readersAndWritersCannotShareATokenOrARole() {
        assertThatThrownBy(() -> policy(Map.of("hedgerow.http.token", TOKEN, "hedgerow.http.read-only-token", TOKEN)))
                .hasMessageContaining("must differ")
                .hasMessageNotContaining(TOKEN);
        assertThatThrownBy(() -> withRoles("staff", "staff")).hasMessageContaining("must differ");
    }

    @ParameterizedTest
    @CsvSource({
        "'', '', watchers, false",
        "watchers, '', watchers staff, true",
        "watchers, '', staff, false",
        "'', planners, staff, true",
        "'', planners, planners, false",
        "watchers, planners, watchers planners, false",
        "watchers, planners, staff, true"
    })
    void rolesDecideWhoOnlyReads(String readOnlyRole, String writeRole, String held, boolean readOnly) {
        assertThat(withRoles(readOnlyRole, writeRole).isReadOnly(List.of(held.split(" "))))
                .isEqualTo(readOnly);
    }

    private static AccessPolicy withRoles(String readOnly, String write) {
        return policy(Map.of(
                "quarkus.oidc.auth-server-url",
                "http://localhost",
                "quarkus.oidc.client-id",
                "hedgerow",
                "hedgerow.http.read-only-role",
                readOnly,
                "hedgerow.http.write-role",
                write));
    }
}
