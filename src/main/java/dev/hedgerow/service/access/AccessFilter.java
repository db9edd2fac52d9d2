package dev.hedgerow.service.access;

import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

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

    private static final Set<HttpMethod> READING = Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.OPTIONS);
    private static final String SEND_TOKEN = "Send a valid token in the header Authorization: Bearer TOKEN.";

    private final AccessPolicy policy;
    private final ProviderCalls provider;

    AccessFilter(Config config, ProviderCalls provider) {
        this.provider = provider;
        this.policy = new AccessPolicy(name -> config.getOptionalValue(name, String.class));
    }

    void register(@Observes Filters filters) {
        filters.register(this::screen, BEFORE_IDENTITY);
        filters.register(this::requireIdentity, AFTER_IDENTITY);
        filters.register(this::leaveSignIn, AFTER_POLICIES);
    }

    /** Quarkus fails the request if it cannot discover the provider's address to send a browser to. */
    void registerFailure(@Observes Router router) {
        router.route(SIGN_IN).failureHandler(context -> {
            if (!context.response().headWritten() && provider.outageCaused(context.failure())) {
                Refusals.signInUnavailable(context);
            } else {
                context.next();
            }
        });
    }

    private void screen(RoutingContext context) {
        HttpServerRequest request = context.request();
        HEADERS.forEach(context.response()::putHeader);
        String path = Objects.requireNonNullElse(request.path(), "");
        String host = host(request);
        if (PROBE.matcher(path).matches()) {
            context.next();
        } else if (!policy.allowsHost(host) || !policy.allowsOrigin(request.getHeader("Origin"), host)) {
            Refusals.otherSite(context);
        } else if (DASHBOARD.matcher(path).matches() || (policy.hasOidc() && path.equals(SIGN_IN))) {
            context.next();
        } else {
            context.response().putHeader("Cache-Control", "no-store");
            admit(context);
        }
    }

    private void admit(RoutingContext context) {
        String authorization = context.request().getHeader("Authorization");
        boolean readOnly = policy.isReadOnlyToken(authorization);
        if (!policy.needsCredentials() || readOnly || policy.isToken(authorization)) {
            // Else Quarkus could hold the token to the provider's rules.
            context.request().headers().remove("Authorization");
            proceed(context, readOnly);
        } else if (policy.hasOidc()) {
            context.put(NEEDS_IDENTITY, true).next();
        } else {
            challenge(context, SEND_TOKEN);
        }
    }

    private void requireIdentity(RoutingContext context) {
        if (context.get(NEEDS_IDENTITY) != null) {
            identifyCaller(context);
        } else if (SIGN_IN.equals(context.request().path())) {
            signIn(context);
        } else {
            context.next();
        }
    }

    private void identifyCaller(RoutingContext context) {
        // Quarkus's own answer would be a redirect to the provider, which is of no use to a program.
        context.remove(QuarkusHttpUser.AUTH_FAILURE_HANDLER);
        QuarkusHttpUser.getSecurityIdentity(context, null)
                .invoke(identity -> authorize(context, identity))
                .subscribe()
                .with(identity -> {}, failure -> {
                    if (provider.outageCaused(failure)) {
                        Refusals.providerUnavailable(context);
                    } else {
                        challenge(context, SEND_TOKEN);
                    }
                });
    }

    private void authorize(RoutingContext context, @Nullable SecurityIdentity identity) {
        Caller caller = identity == null || identity.isAnonymous() ? null : new Caller(identity);
        if (caller == null || !(caller.hasSession() || policy.allowsAudience(caller.audiences()))) {
            challenge(context, SEND_TOKEN);
        } else if (!caller.hasSession() && caller.hasOtherKindOfToken()) {
            challenge(context, "Send an access token. A refresh token is not accepted.");
        } else {
            proceed(
                    context,
                    policy.hasRoles()
                            && policy.isReadOnly(caller.roles(context.get(OidcTenantConfig.class.getName()))));
        }
    }

    /** Decided by the method, so that a new route that changes something is closed to readers from the start. */
    private static void proceed(RoutingContext context, boolean readOnly) {
        if (readOnly) {
            // The dashboard hides its controls when it sees this.
            context.response().putHeader("Hedgerow-Access", "read-only");
        }
        if (readOnly && !READING.contains(context.request().method())) {
            Refusals.readOnly(context);
        } else {
            context.next();
        }
    }

    /** Quarkus runs the sign-in, and redirects by way of its failure handler. That would answer an outage with 401. */
    private void signIn(RoutingContext context) {
        BiConsumer<RoutingContext, Throwable> usual = context.remove(QuarkusHttpUser.AUTH_FAILURE_HANDLER);
        QuarkusHttpUser.getSecurityIdentity(context, null)
                .subscribe()
                .with(
                        identity -> context.put(QuarkusHttpUser.AUTH_FAILURE_HANDLER, usual)
                                .next(),
                        failure -> {
                            if (provider.outageCaused(failure)) {
                                Refusals.signInUnavailable(context);
                            } else {
                                usual.accept(context, failure);
                            }
                        });
    }

    private void leaveSignIn(RoutingContext context) {
        if (SIGN_IN.equals(context.request().path())) {
            context.response().setStatusCode(303).putHeader("Location", "/").end();
        } else {
            context.next();
        }
    }

    private void challenge(RoutingContext context, String detail) {
        Refusals.unauthorized(context, detail, policy.hasOidc() ? "oidc" : "token");
    }

    /** The Host header, or HTTP/2's authority. */
    private static String host(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        return authority == null ? "" : authority.host() + (authority.port() < 0 ? "" : ":" + authority.port());
    }
}
