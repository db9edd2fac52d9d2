package dev.hedgerow.service.access;

import io.quarkus.arc.Unremovable;
import io.quarkus.oidc.common.OidcEndpoint;
import io.quarkus.oidc.common.OidcRequestFilter;
import io.quarkus.oidc.common.OidcResponseFilter;
import io.smallrye.common.vertx.ContextLocals;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.jose4j.lang.UnresolvableKeyException;
import org.jspecify.annotations.Nullable;

/**
 * Tells an outage of the OIDC provider from a bad token. Quarkus raises one exception for both and often drops its cause,
 * so this notes, in the Vert.x context of each HTTP request, whether its latest call to the provider was answered.
 */
@Singleton
@Unremovable
class ProviderCalls implements OidcRequestFilter, OidcResponseFilter {
    private static final String UNANSWERED = "hedgerow.provider-unanswered";

    private final Duration timeout;
    private final KeyFetches keyFetches;

    ProviderCalls(Config config, KeyFetches keyFetches) {
        this.timeout = config.getValue("quarkus.oidc.connection-timeout", Duration.class);
        this.keyFetches = keyFetches;
    }

    @Override
    public Uni<Void> filter(OidcRequestFilterContext call) {
        // Quarkus limits only the time to connect, and would wait for an answer forever.
        call.request().timeout(timeout.toMillis());
        return note(true);
    }

    @Override
    public Uni<Void> filter(OidcResponseFilterContext answer) {
        return note(isOutage(answer));
    }

    /** Whether the current HTTP request's authentication failed only because the provider is unavailable. */
    boolean outageCaused(@Nullable Throwable failure) {
        return (VertxContext.isOnDuplicatedContext() && ContextLocals.get(UNANSWERED, false))
                || (keyFetches.unanswered && isUnknownKey(failure));
    }

    private static Uni<Void> note(boolean unanswered) {
        // The calls at start-up belong to no HTTP request.
        if (VertxContext.isOnDuplicatedContext()) {
            ContextLocals.put(UNANSWERED, unanswered);
        }
        return Uni.createFrom().voidItem();
    }

    private static boolean isOutage(OidcResponseFilterContext answer) {
        return answer.statusCode() >= 500 || answer.statusCode() == 429 || answer.statusCode() == 408;
    }

    /** If the provider offers no introspection to fall back on, Quarkus gives only a message. */
    private static boolean isUnknownKey(@Nullable Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof UnresolvableKeyException
                        || String.valueOf(cause.getMessage()).contains("does not have a matching verification key"));
    }

    /** After a fetch of the keys, even a failed one, Quarkus refuses unknown keys for a while without calling again. */
    @Singleton
    @Unremovable
    @OidcEndpoint(OidcEndpoint.Type.JWKS)
    static class KeyFetches implements OidcRequestFilter, OidcResponseFilter {
        private volatile boolean unanswered;

        @Override
        public Uni<Void> filter(OidcRequestFilterContext call) {
            unanswered = true;
            return Uni.createFrom().voidItem();
        }

        @Override
        public Uni<Void> filter(OidcResponseFilterContext answer) {
            unanswered = isOutage(answer);
            return Uni.createFrom().voidItem();
        }
    }
}
