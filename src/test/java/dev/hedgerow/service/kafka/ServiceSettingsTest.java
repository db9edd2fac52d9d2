package dev.hedgerow.service.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServiceSettingsTest {
    @Test
    void aContainerMustNameItsClusterUnlessItSaysOtherwise() {
        assertThatThrownBy(
                        new ServiceSettings(Map.of("HEDGEROW_CONTAINER", "true", "KAFKA_BOOTSTRAP_SERVERS", " "))
                                ::requireClusterInImage)
                .hasMessageContaining("KAFKA_BOOTSTRAP_SERVERS");
        assertThatThrownBy(new ServiceSettings(Map.of("KUBERNETES_SERVICE_HOST", "api"))::requireClusterInPod)
                .hasMessageContaining("KAFKA_BOOTSTRAP_SERVERS");
        assertThatCode(() -> {
                    new ServiceSettings(Map.of()).requireClusterInPod();
                    new ServiceSettings(Map.of("KUBERNETES_SERVICE_HOST", "api", "HEDGEROW_CONTAINER", "false"))
                            .requireClusterInPod();
                    new ServiceSettings(Map.of("HEDGEROW_CONTAINER", "true", "KAFKA_BOOTSTRAP_SERVERS", "kafka:9092"))
                            .requireClusterInImage();
                })
                .doesNotThrowAnyException();
    }

    @Test
    void aBlankClusterMeansTheEmbeddedBrokerOnLoopback() {
        var settings = new ServiceSettings(Map.of("KAFKA_BOOTSTRAP_SERVERS", " ", "HEDGEROW_BROKER_PORT", "19092"));
        assertThat(settings.embedded()).isTrue();
        assertThat(settings.bootstrapServers()).isEqualTo("127.0.0.1:19092");
    }

    @Test
    void everyKindOfClientGetsTheConnectionSettings() {
        var settings =
                new ServiceSettings(Map.of("KAFKA_BOOTSTRAP_SERVERS", "kafka:9093", "KAFKA_SECURITY_PROTOCOL", "SSL"));
        assertThat(List.of(settings.connection(), settings.producer(), settings.consumer()))
                .allSatisfy(config -> assertThat(config)
                        .containsEntry("bootstrap.servers", "kafka:9093")
                        .containsEntry("security.protocol", "SSL"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "two", "1.5", "99999999999"})
    void aWrongNumberIsRefusedByName(String value) {
        assertThatThrownBy(new ServiceSettings(Map.of("HEDGEROW_WORKERS", value))::workers)
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("HEDGEROW_WORKERS", value);
    }

    @Test
    void aPropertyGoesBeforeAVariableAndThatBeforeTheFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("client.properties"),
                "\uFEFFbootstrap.servers=kafka:9093\r\nsecurity.protocol=SSL\r\nsasl.mechanism=GSSAPI\r\nacks=0\r\n");
        var settings = new ServiceSettings(
                Map.of(
                        "HEDGEROW_KAFKA_CONFIG",
                        file.toString(),
                        "KAFKA_SECURITY_PROTOCOL",
                        "SASL_SSL",
                        "KAFKA_SASL_MECHANISM",
                        "PLAIN"),
                Map.of("kafka.sasl.mechanism", "SCRAM-SHA-512"));
        assertThat(settings.producer())
                .containsAllEntriesOf(Map.of(
                        "bootstrap.servers",
                        "kafka:9093",
                        "security.protocol",
                        "SASL_SSL",
                        "sasl.mechanism",
                        "SCRAM-SHA-512",
                        "acks",
                        "all"));
    }

    @Test
    void aMissingFileIsRefusedByName(@TempDir Path folder) {
        assertThatThrownBy(() -> new ServiceSettings(
                        Map.of("HEDGEROW_KAFKA_CONFIG", folder.resolve("absent").toString())))
                .hasMessageContainingAll("HEDGEROW_KAFKA_CONFIG", "absent");
    }

    @Test
    void resultsMayNotBeFedBackAsRequests() {
        assertThatThrownBy(new ServiceSettings(Map.of("HEDGEROW_TOPIC_RESULTS", "solve.requests"))::topics)
                .hasMessageContaining("different topics");
    }
}
