package dev.hedgerow.service.kafka;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Kafka's own logging, for the time before Quarkus applies its configuration and for commands that never start it. */
public final class KafkaLogs {
    // Held here because the logging system forgets the level of a logger that nothing refers to.
    private static final List<Logger> LOGGERS = Stream.of("org.apache.kafka", "kafka", "state.change.logger")
            .map(Logger::getLogger)
            .toList();

    private KafkaLogs() {}

    /** Failures still reach the caller as exceptions. */
    public static void silence() {
        LOGGERS.forEach(logger -> logger.setLevel(Level.OFF));
    }
}
