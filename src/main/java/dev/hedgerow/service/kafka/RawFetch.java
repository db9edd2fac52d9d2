package dev.hedgerow.service.kafka;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.ApiVersions;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.DefaultHostResolver;
import org.apache.kafka.clients.ManualMetadataUpdater;
import org.apache.kafka.clients.NetworkClient;
import org.apache.kafka.clients.NetworkClientUtils;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.DisconnectException;
import org.apache.kafka.common.message.FetchResponseData;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.record.ControlRecordType;
import org.apache.kafka.common.record.RecordBatch;
import org.apache.kafka.common.requests.FetchRequest;
import org.apache.kafka.common.requests.FetchResponse;
import org.apache.kafka.common.utils.LogContext;
import org.apache.kafka.common.utils.Time;

/** Fetches a partition's batches while they are still compressed. The consumer's API cannot, so this uses the client's network layer. */
final class RawFetch {
    /** The last version that names a topic, and needs no id for it. */
    private static final short VERSION = 12;

    /** As the consumer's own limit. The broker sends a larger batch if it is the first. */
    private static final int MOST_BYTES = 1 << 20;

    private static final int TIMEOUT_MILLIS = 10_000;

    /**
     * @param records the committed ones, each unpacked only when it is asked for
     * @param end the offset after the last batch
     */
    record Stretch(TopicPartition partition, Iterator<ConsumerRecord<byte[], byte[]>> records, long end) {}

    private RawFetch() {}

    static Stretch from(Node leader, TopicPartition partition, long offset, ServiceSettings settings) {
        FetchResponse response = send(leader, partition, offset, settings);
        response.error().maybeThrow();
        FetchResponseData.PartitionData data =
                response.data().responses().get(0).partitions().get(0);
        Errors.forCode(data.errorCode()).maybeThrow();
        List<FetchResponseData.AbortedTransaction> aborted =
                new ArrayList<>(Objects.requireNonNullElse(data.abortedTransactions(), List.of()));
        List<RecordBatch> committed = new ArrayList<>();
        long end = offset;
        for (RecordBatch batch : FetchResponse.recordsOrFail(data).batches()) {
            batch.ensureValid();
            end = Math.max(end, batch.nextOffset());
            Predicate<FetchResponseData.AbortedTransaction> covers =
                    each -> each.producerId() == batch.producerId() && each.firstOffset() <= batch.lastOffset();
            if (batch.isControlBatch()) {
                aborted.removeIf(covers.and(each -> isAbort(batch)));
            } else if (!batch.isTransactional() || aborted.stream().noneMatch(covers)) {
                committed.add(batch);
            }
        }
        return new Stretch(partition, new BatchReader(partition, committed, offset), end);
    }

    private static boolean isAbort(RecordBatch marker) {
        return marker.iterator().hasNext()
                && ControlRecordType.parse(marker.iterator().next().key()) == ControlRecordType.ABORT;
    }

    private static FetchResponse send(Node leader, TopicPartition partition, long offset, ServiceSettings settings) {
        var wanted = new FetchRequest.PartitionData(Uuid.ZERO_UUID, offset, -1, MOST_BYTES, Optional.empty());
        FetchRequest.Builder request = FetchRequest.Builder.forConsumer(VERSION, 0, 0, Map.of(partition, wanted))
                .isolationLevel(IsolationLevel.READ_COMMITTED);
        Time time = Time.SYSTEM;
        try (Metrics metrics = new Metrics();
                NetworkClient client = ClientUtils.createNetworkClient(
                        new AdminClientConfig(settings.connection()),
                        "hedgerow-raw-fetch",
                        metrics,
                        "raw-fetch",
                        new LogContext(),
                        new ApiVersions(),
                        time,
                        1,
                        TIMEOUT_MILLIS,
                        new ManualMetadataUpdater(),
                        new DefaultHostResolver())) {
            if (!NetworkClientUtils.awaitReady(client, leader, time, TIMEOUT_MILLIS)) {
                throw new DisconnectException("The leader of " + partition + " does not answer.");
            }
            var call = client.newClientRequest(leader.idString(), request, time.milliseconds(), true);
            return (FetchResponse)
                    NetworkClientUtils.sendAndReceive(client, call, time).responseBody();
        } catch (IOException e) {
            throw new DisconnectException(e);
        }
    }
}
