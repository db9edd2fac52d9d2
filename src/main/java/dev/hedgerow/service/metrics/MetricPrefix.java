package dev.hedgerow.service.metrics;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.inject.Singleton;

/** Puts the JVM's and the system's metrics under the same prefix as ours. */
@Singleton
class MetricPrefix implements MeterFilter {
    private static final String PREFIX = "hedgerow.";

    @Override
    public Meter.Id map(Meter.Id id) {
        return id.getName().startsWith(PREFIX) ? id : id.withName(PREFIX + id.getName());
    }
}
