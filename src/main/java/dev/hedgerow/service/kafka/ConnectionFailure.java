package dev.hedgerow.service.kafka;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;

/** Tells the operator why a cluster could not be used, and never a secret. */
final class ConnectionFailure {
    private ConnectionFailure() {}

    static SetupException explain(String servers, Exception failure) {
        List<Throwable> chain = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .toList();
        // The parser's messages quote the text that it stumbled on, which may be part of the password.
        if (chain.stream()
                .flatMap(link -> Arrays.stream(link.getStackTrace()))
                .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))) {
            return new SetupException("sasl.jaas.config (KAFKA_SASL_JAAS_CONFIG) is malformed. Write it as:"
                    + " LOGIN_MODULE required username=\"NAME\" password=\"PASSWORD\";");
        }
        String cause = SetupException.rootMessage(failure);
        String message;
        if (has(chain, SslAuthenticationException.class)) {
            message =
                    "The TLS handshake with Kafka at %s failed (%s). Check KAFKA_SSL_TRUSTSTORE_LOCATION, that the broker's certificate names this host, and any client certificate.";
        } else if (has(chain, AuthenticationException.class)) {
            message =
                    "Kafka at %s refused the credentials (%s). Check KAFKA_SASL_MECHANISM, and the name and password in KAFKA_SASL_JAAS_CONFIG.";
        } else if (has(chain, AuthorizationException.class)) {
            message = "Kafka at %s denied access (%s). Ask the cluster's owner for that right.";
        } else if (has(chain, TimeoutException.class)) {
            message =
                    "Cannot reach Kafka at %s (%s). Check KAFKA_BOOTSTRAP_SERVERS, and that KAFKA_SECURITY_PROTOCOL is the listener's.";
        } else {
            message = "Cannot reach Kafka at %s (%s). Check KAFKA_BOOTSTRAP_SERVERS and the other KAFKA_* settings.";
            cause = describe(chain);
        }
        return new SetupException(message.formatted(servers, cause), failure);
    }

    /** A missing file's own message is only its path, so the step that failed is named too. */
    private static String describe(List<Throwable> chain) {
        return chain.stream()
                .skip(Math.max(0, chain.size() - 2))
                .map(Throwable::getMessage)
                .filter(Objects::nonNull)
                .distinct()
                .collect(Collectors.joining(": "));
    }

    private static boolean has(List<Throwable> chain, Class<? extends Throwable> kind) {
        return chain.stream().anyMatch(kind::isInstance);
    }
}
