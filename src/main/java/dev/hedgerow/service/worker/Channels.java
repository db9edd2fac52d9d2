package dev.hedgerow.service.worker;

import dev.hedgerow.service.kafka.ServiceSettings;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.ClientCustomizer;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.eclipse.microprofile.config.Config;

/** Gives the Kafka clients of the SmallRye channels their connection from {@link ServiceSettings}. */
@Singleton
class Channels implements ClientCustomizer<Map<String, Object>> {
    static final String REQUESTS = "requests";
    static final String PRIORITY = "priority";
    static final String RESULTS = "results";
    static final String PROGRESS = "progress";

    /** The group uses the first assignor that all members have, and an instance of an earlier release has only the second. */
    private static final Map<String, String> FETCHING = Map.of(
            ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
            RunningJobsAssignor.class.getName() + "," + CooperativeStickyAssignor.class.getName(),
            ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
            "1000",
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
            "16",
            ConsumerConfig.FETCH_MAX_BYTES_CONFIG,
            String.valueOf(4 << 20));

    private final ServiceSettings settings;
    private final Provider<RequestIntake> intake;

    Channels(ServiceSettings settings, @Identifier("request-intake") Provider<RequestIntake> intake) {
        this.settings = settings;
        this.intake = intake;
    }

    @Override
    public Map<String, Object> customize(String channel, Config channelConfig, Map<String, Object> config) {
        if (channel.equals(REQUESTS) || channel.equals(PRIORITY)) {
            config.putAll(settings.consumer());
            config.put(ConsumerConfig.GROUP_ID_CONFIG, settings.group());
            FETCHING.forEach(config::putIfAbsent);
            config.putIfAbsent(
                    ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, String.valueOf(1000 * settings.sessionSeconds()));
            config.compute(
                    RunningJobsAssignor.MEMBER, (key, none) -> intake.get().member(channel));
            // A static member's name must differ for the two consumers of one instance.
            config.computeIfPresent(
                    ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
                    (key, name) -> channel.equals(PRIORITY) ? name + "-" + channel : name);
        } else {
            config.putAll(channel.equals(PROGRESS) ? settings.progressProducer() : settings.producer());
            // SmallRye's own retries are off, and it passes that setting on to the producer, which needs its own.
            config.remove(ProducerConfig.RETRIES_CONFIG);
        }
        return config;
    }
}
