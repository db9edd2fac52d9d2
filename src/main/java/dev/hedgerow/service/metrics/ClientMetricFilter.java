package dev.hedgerow.service.metrics;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.config.MeterFilterReply;
import jakarta.inject.Singleton;
import java.util.Set;

/**
 * Keeps only those of Kafka's metrics that describe a whole client, so that the number of series does not grow with
 * topics, partitions or brokers. Rates are left out too, since Prometheus derives them from the totals.
 */
@Singleton
class ClientMetricFilter implements MeterFilter {
    private static final Set<String> CLIENT_TAGS = Set.of("client.id", "kafka.version");

    /** Micrometer asks this after {@link MetricPrefix} has renamed the meter. */
    @Override
    public MeterFilterReply accept(Meter.Id id) {
        if (!id.getName().startsWith("hedgerow.kafka.")) {
            return MeterFilterReply.NEUTRAL;
        }
        boolean wholeClient = id.getTags().stream().allMatch(tag -> CLIENT_TAGS.contains(tag.getKey()));
        return wholeClient && !id.getName().endsWith(".rate") ? MeterFilterReply.NEUTRAL : MeterFilterReply.DENY;
    }
}
