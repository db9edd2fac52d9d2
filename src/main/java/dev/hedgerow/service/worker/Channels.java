package dev.hedgerow.service.worker;

import dev.hedgerow.service.kafka.ServiceSettings;
import io.smallrye.mutiny.Multi;
import io.smallrye.reactive.messaging.ClientCustomizer;
import jakarta.inject.Singleton;
import java.util.Map;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.reactive.messaging.Outgoing;

/** The SmallRye channels, whose Kafka clients take their connection from {@link ServiceSettings}. */
@Singleton
class Channels implements ClientCustomizer<Map<String, Object>> {
    static final String REQUESTS = "requests";
    static final String RESULTS = "results";
    static final String PROGRESS = "progress";

    private final ServiceSettings settings;

    Channels(ServiceSettings settings) {
        this.settings = settings;
    }

    @Override
    public Map<String, Object> customize(String channel, Config channelConfig, Map<String, Object> config) {
        config.putAll(
                switch (channel) {
                    case REQUESTS -> settings.consumer();
                    case PROGRESS -> settings.progressProducer();
                    default -> settings.producer();
                });
        return config;
    }

    // SmallRye makes a producer only for a channel with an upstream. The Publisher sends on those producers directly,
    // since an emitter overflows in a burst and one refused record would mark its channel as failed.

    @Outgoing(RESULTS)
    Multi<byte[]> results() {
        return Multi.createFrom().nothing();
    }

    @Outgoing(PROGRESS)
    Multi<byte[]> progress() {
        return Multi.createFrom().nothing();
    }
}
