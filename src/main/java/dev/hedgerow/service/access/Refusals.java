package dev.hedgerow.service.access;

import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;

/** The answers to requests that are not let in. */
final class Refusals {
    private static final String RETRY_SECONDS = "5";

    private Refusals() {}

    /** {@code signIn} tells the dashboard which way to sign in. */
    static void unauthorized(RoutingContext context, String detail, String signIn) {
        context.response().putHeader("WWW-Authenticate", "Bearer realm=\"hedgerow\"");
        send(context, 401, problem("Unauthorized", detail).put("signIn", signIn));
    }

    static void otherSite(RoutingContext context) {
        String detail =
                "The request's Host or Origin is another site's. Behind a proxy, list the public address in HEDGEROW_HTTP_ORIGINS.";
        send(context, 403, problem("Forbidden", detail));
    }

    static void readOnly(RoutingContext context) {
        String detail = "Your access is read-only: you can watch jobs, but not start, rerun or cancel them."
                + " Ask whoever runs this service for write access.";
        send(context, 403, problem("Forbidden", detail).put("code", "read_only"));
    }

    static void providerUnavailable(RoutingContext context) {
        String detail = "The sign-in provider (OIDC) is unavailable, so your credentials could not be checked."
                + " Try again in a few seconds.";
        context.response().putHeader("Retry-After", RETRY_SECONDS);
        send(context, 503, problem("Service Unavailable", detail).put("code", "provider_unavailable"));
    }

    /** In plain text, since the browser shows it as a page. */
    static void signInUnavailable(RoutingContext context) {
        context.response()
                .setStatusCode(503)
                .putHeader("Retry-After", RETRY_SECONDS)
                .putHeader("Cache-Control", "no-store")
                .putHeader("Content-Type", "text/plain; charset=utf-8")
                .end(
                        "The sign-in provider (OIDC) is unavailable. In a few seconds, open the dashboard and sign in again.\n");
    }

    private static JsonObject problem(String title, String detail) {
        return new JsonObject().put("title", title).put("detail", detail);
    }

    private static void send(RoutingContext context, int status, JsonObject problem) {
        // The body is discarded, so that a client that is still sending it gets to read the answer.
        context.request().resume();
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", "application/problem+json")
                .end(problem.put("status", status).encode());
    }
}
