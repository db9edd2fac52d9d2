package dev.hedgerow.service.telemetry;

import dev.hedgerow.service.kafka.SetupException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the operator's settings for logs and traces into Quarkus's, before it starts. */
public final class Telemetry {
    private Telemetry() {}

    /** Returns whether logs are JSON. */
    public static boolean configure(Map<String, String> environment) {
        Stream.of(
                        "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT",
                        "OTEL_EXPORTER_OTLP_ENDPOINT",
                        "QUARKUS_OTEL_EXPORTER_OTLP_TRACES_ENDPOINT",
                        "QUARKUS_OTEL_EXPORTER_OTLP_ENDPOINT")
                .map(name -> environment.getOrDefault(name, "").strip())
                .filter(endpoint -> !endpoint.isEmpty())
                .findFirst()
                .ifPresent(endpoint -> export(endpoint, environment));
        String format =
                environment.getOrDefault("HEDGEROW_LOG_FORMAT", "").strip().toLowerCase(Locale.ROOT);
        if (!List.of("", "text", "json").contains(format)) {
            throw new SetupException("HEDGEROW_LOG_FORMAT is '" + format + "', but must be text or json.");
        }
        if (format.equals("json")) {
            System.setProperty("quarkus.log.console.json.enabled", "true");
        }
        return format.equals("json");
    }

    private static void export(String endpoint, Map<String, String> environment) {
        if (!endpoint.matches("https?://\\S+")) {
            throw new SetupException("OTEL_EXPORTER_OTLP_ENDPOINT must be a URL that starts with http:// or https://.");
        }
        System.setProperty("quarkus.otel.sdk.disabled", environment.getOrDefault("OTEL_SDK_DISABLED", "false"));
        System.setProperty("quarkus.otel.exporter.otlp.traces.endpoint", endpoint);
        copy(environment.get("OTEL_EXPORTER_OTLP_PROTOCOL"), "quarkus.otel.exporter.otlp.traces.protocol");
        copy(environment.get("OTEL_EXPORTER_OTLP_HEADERS"), "quarkus.otel.exporter.otlp.traces.headers");
        copy(environment.get("OTEL_SERVICE_NAME"), "quarkus.otel.service.name");
    }

    private static void copy(@Nullable String value, String property) {
        if (value != null) {
            System.setProperty(property, value);
        }
    }
}
