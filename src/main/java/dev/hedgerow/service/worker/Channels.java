package dev.hedgerow.service.worker;

import dev.hedgerow.service.kafka.ServiceSettings;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.ClientCustomizer;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.eclipse.microprofile.config.Config;

/** Gives the Kafka clients of the SmallRye channels their connection from {@link ServiceSettings}. */
@Singleton
class Channels implements ClientCustomizer<Map<String, Object>> {
    static final String REQUESTS = "requests";
    static final String RESULTS = "results";
    static final String PROGRESS = "progress";

    private final ServiceSettings settings;
    private final Provider<RequestIntake> intake;

    Channels(ServiceSettings settings, @Identifier("request-intake") Provider<RequestIntake> intake) {
        this.settings = settings;
        this.intake = intake;
    }

    @Override
    public Map<String, Object> customize(String channel, Config channelConfig, Map<String, Object> config) {
        if (channel.equals(REQUESTS)) {
            config.putAll(settings.consumer());
            config.put(PollGate.INTAKE, intake.get());
        } else {
            config.putAll(channel.equals(PROGRESS) ? settings.progressProducer() : settings.producer());
            // SmallRye's own retries are off, and it passes that setting on to the producer, which needs its own.
            config.remove(ProducerConfig.RETRIES_CONFIG);
        }
        return config;
    }
}
