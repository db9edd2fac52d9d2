package dev.hedgerow.service.access;

import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.TokenIntrospection;
import io.quarkus.oidc.runtime.OidcUtils;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jspecify.annotations.Nullable;

/** What the OIDC provider says of a caller, in a signed token or by introspection. Quarkus has verified it. */
final class Caller {
    /** Providers differ: Keycloak has {@code typ}, Hydra and Cognito {@code token_use}, and others {@code token_type}. */
    private static final Set<String> KIND_CLAIMS = Set.of("typ", "token_use", "token_type");

    /** Many access tokens have no mark, so only the kinds that are known to be wrong are refused. Some clients have only an ID token. */
    private static final Pattern OTHER_KIND = Pattern.compile("(refresh|offline|logout)(token)?");

    private final SecurityIdentity identity;
    private final @Nullable JsonObject introspection;

    Caller(SecurityIdentity identity) {
        TokenIntrospection answer = identity.getAttribute(OidcUtils.INTROSPECTION_ATTRIBUTE);
        this.identity = identity;
        this.introspection = answer == null ? null : new JsonObject(answer.getIntrospectionString());
    }

    /** Whether this is a browser with a session cookie. Quarkus has checked the audience of its ID token. */
    boolean hasSession() {
        return identity.getCredential(IdTokenCredential.class) != null;
    }

    /** Whether the token is marked as something other than an access token, such as a refresh token. */
    boolean hasOtherKindOfToken() {
        return (introspection != null && marksOtherKind(introspection::getValue))
                || (identity.getPrincipal() instanceof JsonWebToken token && marksOtherKind(token::getClaim));
    }

    /** Quarkus checks no audience in an introspected token. */
    Collection<String> audiences() {
        if (introspection != null) {
            Object audience = introspection.getValue("aud", introspection.getValue("client_id", ""));
            Stream<?> audiences = audience instanceof JsonArray several ? several.stream() : Stream.of(audience);
            return audiences.map(String::valueOf).toList();
        }
        return identity.getPrincipal() instanceof JsonWebToken token
                ? Objects.requireNonNullElse(token.getAudience(), Set.of())
                : Set.of();
    }

    /** For an opaque token Quarkus takes only the scopes as roles, so the claims that a signed one would use are added. */
    Set<String> roles(OidcTenantConfig config) {
        Set<String> roles = new HashSet<>(identity.getRoles());
        if (introspection != null) {
            roles.addAll(OidcUtils.findRoles(config.clientId().orElseThrow(), config.roles(), introspection));
        }
        return roles;
    }

    private static boolean marksOtherKind(Function<String, @Nullable Object> claims) {
        return KIND_CLAIMS.stream()
                .map(name -> String.valueOf(claims.apply(name))
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z]", ""))
                .anyMatch(OTHER_KIND.asMatchPredicate());
    }
}
