package dev.hedgerow.service.worker;

import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Shows each fetched batch to the intake on the polling thread, where no rebalance can come between the fetch and its
 * entry in the ledger. SmallRye hands records over later, on an event loop, and never mentions commit markers.
 */
public final class PollGate implements ConsumerInterceptor<byte[], byte[]> {
    /** The key under which the consumer's settings hold the {@link RequestIntake}. */
    static final String INTAKE = "hedgerow.intake";

    private @Nullable RequestIntake intake;

    @Override
    public void configure(Map<String, ?> config) {
        intake = (RequestIntake) config.get(INTAKE);
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
        Objects.requireNonNull(intake).fetched(records);
        return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void close() {}
}
