package dev.hedgerow.service.access;

import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.oidc.TokenIntrospection;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.jwt.JsonWebToken;

/**
 * Stands before every route. A path needs credentials unless it is, letter for letter, a probe or one of the dashboard's
 * files, so no other spelling of a path can pass as public.
 */
@Singleton
class AccessFilter {
    /** Quarkus finds the identity at 200 and applies its path policies at 100. Higher numbers run first. */
    private static final int BEFORE_IDENTITY = 400;

    private static final int AFTER_IDENTITY = 150;
    private static final int AFTER_POLICIES = 50;

    /** application.properties makes Quarkus sign a browser in here. */
    private static final String SIGN_IN = "/auth/sign-in";

    private static final String NEEDS_IDENTITY = "hedgerow.needs-identity";
    private static final Pattern PROBE = Pattern.compile("/q/(metrics|health(/(live|ready|started))?)/?");
    private static final Pattern DASHBOARD =
            Pattern.compile("/|/[\\w-]+\\.(html|css|js|svg|png|ico)|/(js|css|webjars)/(?!.*\\.\\.)[\\w./-]+");
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
                    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self';"
                            + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "same-origin",
            "Cross-Origin-Resource-Policy", "same-origin");

    private final AccessPolicy policy;

    AccessFilter(Config config) {
        this.policy = new AccessPolicy(name -> config.getOptionalValue(name, String.class));
    }

    void register(@Observes Filters filters) {
        filters.register(this::screen, BEFORE_IDENTITY);
        filters.register(this::requireIdentity, AFTER_IDENTITY);
        filters.register(this::leaveSignIn, AFTER_POLICIES);
    }

    private void screen(RoutingContext context) {
        HttpServerRequest request = context.request();
        HEADERS.forEach(context.response()::putHeader);
        String path = Objects.requireNonNullElse(request.path(), "");
        String host = host(request);
        if (PROBE.matcher(path).matches()) {
            context.next();
        } else if (!policy.allowsHost(host) || !policy.allowsOrigin(request.getHeader("Origin"), host)) {
            String detail =
                    "The request's Host or Origin is another site's. Behind a proxy, list the public address in HEDGEROW_HTTP_ORIGINS.";
            refuse(context, 403, new JsonObject().put("title", "Forbidden").put("detail", detail));
        } else if (DASHBOARD.matcher(path).matches() || (policy.hasOidc() && path.equals(SIGN_IN))) {
            context.next();
        } else {
            context.response().putHeader("Cache-Control", "no-store");
            admit(context);
        }
    }

    private void admit(RoutingContext context) {
        if (!policy.needsCredentials() || policy.isToken(context.request().getHeader("Authorization"))) {
            // Else Quarkus could hold the token to the provider's rules.
            context.request().headers().remove("Authorization");
            context.next();
        } else if (policy.hasOidc()) {
            context.put(NEEDS_IDENTITY, true).next();
        } else {
            challenge(context);
        }
    }

    private void requireIdentity(RoutingContext context) {
        if (context.get(NEEDS_IDENTITY) == null) {
            context.next();
            return;
        }
        // Quarkus's own answer would be a redirect to the provider, which is of no use to a program.
        context.remove(QuarkusHttpUser.AUTH_FAILURE_HANDLER);
        QuarkusHttpUser.getSecurityIdentity(context, null)
                .subscribe()
                .with(
                        identity -> {
                            if (identity == null || identity.isAnonymous() || !isForUs(identity)) {
                                challenge(context);
                            } else {
                                context.next();
                            }
                        },
                        failure -> challenge(context));
    }

    /** Quarkus checks no audience in a token that the provider vouches for. A session's ID token it has checked. */
    private boolean isForUs(SecurityIdentity identity) {
        if (identity.getCredential(IdTokenCredential.class) != null) {
            return true;
        }
        TokenIntrospection vouched = identity.getAttribute("introspection");
        if (vouched != null) {
            JsonObject claims = new JsonObject(vouched.getIntrospectionString());
            Object audience = claims.getValue("aud", claims.getValue("client_id", ""));
            Stream<?> audiences = audience instanceof JsonArray several ? several.stream() : Stream.of(audience);
            return policy.allowsAudience(audiences.map(String::valueOf).toList());
        }
        return identity.getPrincipal() instanceof JsonWebToken token
                && policy.allowsAudience(Objects.requireNonNullElse(token.getAudience(), Set.of()));
    }

    private void leaveSignIn(RoutingContext context) {
        if (SIGN_IN.equals(context.request().path())) {
            context.response().setStatusCode(303).putHeader("Location", "/").end();
        } else {
            context.next();
        }
    }

    private void challenge(RoutingContext context) {
        context.response().putHeader("WWW-Authenticate", "Bearer realm=\"hedgerow\"");
        JsonObject problem = new JsonObject()
                .put("title", "Unauthorized")
                .put("detail", "Send a valid token in the header Authorization: Bearer TOKEN.")
                .put("signIn", policy.hasOidc() ? "oidc" : "token");
        refuse(context, 401, problem);
    }

    private static void refuse(RoutingContext context, int status, JsonObject problem) {
        // The body is discarded, so that a client that is still sending it gets to read the answer.
        context.request().resume();
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", "application/problem+json")
                .end(problem.put("status", status).encode());
    }

    /** The Host header, or HTTP/2's authority. */
    private static String host(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        return authority == null ? "" : authority.host() + (authority.port() < 0 ? "" : ":" + authority.port());
    }
}
