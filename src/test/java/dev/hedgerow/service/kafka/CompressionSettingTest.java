package dev.hedgerow.service.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class CompressionSettingTest {
    private static final String CODEC = "compression.type";

    @Test
    void onlyRequestsAreCompressedByDefault() {
        var settings = new ServiceSettings(Map.of());
        assertThat(settings.requestProducer()).containsEntry(CODEC, "gzip");
        assertThat(settings.producer()).doesNotContainKey(CODEC);
    }

    @Test
    void theOperatorsCodecReachesEveryProducerAndNoOtherClient() {
        var settings =
                new ServiceSettings(Map.of("KAFKA_COMPRESSION_TYPE", "zstd", "KAFKA_BOOTSTRAP_SERVERS", "kafka:9092"));
        assertThat(settings.requestProducer()).containsEntry(CODEC, "zstd");
        assertThat(settings.producer()).containsEntry(CODEC, "zstd");
        assertThat(settings.consumer()).doesNotContainKey(CODEC);
    }

    @Test
    void anUnknownCodecIsRefusedByName() {
        assertThatThrownBy(() -> new ServiceSettings(Map.of("KAFKA_COMPRESSION_TYPE", "zip")))
                .hasMessageContaining("KAFKA_COMPRESSION_TYPE is 'zip'");
    }
}
