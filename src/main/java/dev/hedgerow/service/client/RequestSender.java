package dev.hedgerow.service.client;

import dev.hedgerow.format.ControlJson;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.TopicLookup;
import dev.hedgerow.service.kafka.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.record.DefaultRecordBatch;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.SimpleRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes requests and cancels, from any thread.
 *
 * <p>Kafka's producer compares {@code max.request.size} with a record's size before compression, and so would refuse a table that
 * fits. This class applies {@code HEDGEROW_MAX_MESSAGE_BYTES} itself: to each compressed request, and to the sum of those in flight,
 * which may travel together.
 */
public final class RequestSender implements AutoCloseable {
    private final Topics topics;
    private final int maxBytes;
    private final Duration patience;
    private final Compression compression;
    private final Semaphore bytesInFlight;
    private final TopicLookup lookup;
    private final KafkaProducer<String, byte[]> producer;
    private final PriorityProducer priorityProducer;

    /**
     * @param patience how long each step of a send may block
     * @param overrides further settings of the producer
     */
    public RequestSender(ServiceSettings settings, Duration patience, Map<String, Object> overrides) {
        Map<String, Object> config = settings.requestProducer();
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topics.MAX_MESSAGE_BYTES);
        config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, patience.toMillis());
        config.putAll(overrides);
        this.topics = settings.topics();
        this.maxBytes = settings.maxMessageBytes();
        this.patience = patience;
        this.compression = Compression.of(String.valueOf(config.get(ProducerConfig.COMPRESSION_TYPE_CONFIG)))
                .build();
        this.bytesInFlight = new Semaphore(maxBytes, true);
        this.lookup = new TopicLookup(settings, patience);
        this.priorityProducer = new PriorityProducer(config, patience);
        this.producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
    }

    /**
     * Sends a request to one topic. The future fails with a {@link Rejection} if the request is too large.
     *
     * @param urgent whether to use the priority topic, if it exists and takes the request
     * @param onAppend told of the request's position, before a {@link #flush} returns
     */
    public CompletableFuture<RecordMetadata> send(
            @Nullable String key,
            byte[] request,
            List<Header> headers,
            boolean urgent,
            Consumer<RecordMetadata> onAppend) {
        try {
            int bytes = sizeWithinLimit(key, request, headers);
            String priority = topics.priority();
            if (urgent
                    && priority != null
                    && lookup.usable(priority, AclOperation.WRITE).isPresent()) {
                Optional<RecordMetadata> appended =
                        priorityProducer.send(new ProducerRecord<>(priority, null, key, request, headers), onAppend);
                if (appended.isPresent()) {
                    return CompletableFuture.completedFuture(appended.get());
                }
            }
            return write(new ProducerRecord<>(topics.requests(), null, key, request, headers), bytes, onAppend)
                    .exceptionallyCompose(failure -> failure instanceof RecordTooLargeException
                            ? refusalByTopic(key, request, headers)
                            : CompletableFuture.failedFuture(failure));
        } catch (KafkaException | Rejection e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    /** Applies to the requests with this id that Kafka has appended by then. */
    public CompletableFuture<RecordMetadata> cancel(String id) {
        return write(new ProducerRecord<>(topics.control(), id, ControlJson.cancel(id)), 0, appended -> {});
    }

    /** Waits until every send so far is acknowledged or has failed. */
    public void flush() {
        priorityProducer.flush();
        producer.flush();
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
        priorityProducer.close();
        lookup.close();
    }

    private CompletableFuture<RecordMetadata> write(
            ProducerRecord<String, byte[]> record, int bytes, Consumer<RecordMetadata> onAppend) {
        CompletableFuture<RecordMetadata> sent = new CompletableFuture<>();
        try {
            if (bytes > 0 && !bytesInFlight.tryAcquire(bytes, patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new TimeoutException("Earlier requests are not yet acknowledged.");
            }
            var unusedRelease = sent.whenComplete((appended, failure) -> bytesInFlight.release(bytes));
            var unusedSend = producer.send(record, (appended, failure) -> {
                if (failure == null) {
                    onAppend.accept(appended);
                    sent.complete(appended);
                } else {
                    sent.completeExceptionally(failure);
                }
            });
        } catch (InterruptedException e) {
            sent.completeExceptionally(new InterruptException(e));
        } catch (KafkaException e) {
            sent.completeExceptionally(e);
        }
        return sent;
    }

    /** An upper bound on the bytes that travel. Only a request that would not fit otherwise is compressed to find out. */
    private int sizeWithinLimit(@Nullable String key, byte[] request, List<Header> headers) {
        SimpleRecord record = simpleRecord(key, request, headers);
        int plain = DefaultRecordBatch.sizeInBytes(List.of(record));
        int bytes = plain <= maxBytes ? plain : compressedSize(record);
        if (bytes > maxBytes) {
            throw tooLarge(bytes, "the " + maxBytes + " bytes of HEDGEROW_MAX_MESSAGE_BYTES");
        }
        return bytes;
    }

    private CompletionStage<RecordMetadata> refusalByTopic(@Nullable String key, byte[] request, List<Header> headers) {
        // Off the clients' own threads, since compressing a large request takes a while.
        return lookup.maxMessageBytes(topics.requests()).thenApplyAsync(cap -> {
            String limit = cap.map(bytes -> "the " + bytes + " bytes that ").orElse("");
            throw tooLarge(
                    compressedSize(simpleRecord(key, request, headers)),
                    limit + "the topic " + topics.requests() + " accepts (max.message.bytes)");
        });
    }

    private int compressedSize(SimpleRecord record) {
        return MemoryRecords.withRecords(compression, record).sizeInBytes();
    }

    private Rejection tooLarge(int bytes, String limit) {
        return new Rejection(
                ErrorCode.TOO_LARGE,
                "",
                "The request takes %s bytes (compression: %s), which is more than %s."
                        .formatted(bytes, compression.type().name, limit));
    }

    private static SimpleRecord simpleRecord(@Nullable String key, byte[] request, List<Header> headers) {
        return new SimpleRecord(
                0, key == null ? null : key.getBytes(StandardCharsets.UTF_8), request, headers.toArray(Header[]::new));
    }
}
