package dev.hedgerow.service.kafka;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/**
 * Waits until new topics can take records.
 *
 * <p>A topic is reported as created before its brokers have opened its partitions. A producer's first batch can then be
 * refused and its second stored, after which the first is out of sequence until it expires (KAFKA-15591).
 */
final class NewPartitions {
    private static final int TIMEOUT_MILLIS = 30_000;

    private NewPartitions() {}

    /** Only a partition's working leader gives its end offset, and the client asks until it does. */
    static void awaitLeaders(Admin admin, Collection<NewTopic> topics) throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        for (NewTopic topic : topics) {
            for (int partition = 0; partition < topic.numPartitions(); partition++) {
                ends.put(new TopicPartition(topic.name(), partition), OffsetSpec.latest());
            }
        }
        admin.listOffsets(ends, new ListOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                .all()
                .get();
    }
}
