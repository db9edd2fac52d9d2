package dev.hedgerow.service.worker;

import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.service.kafka.Topics;
import dev.hedgerow.service.metrics.JobMetrics;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Sends copies of results to reply topics. A copy may be lost, but must never hold up a result, so it has a producer of
 * its own that never blocks, and a bounded time and memory.
 */
@Singleton
class Replies {
    private static final Logger LOG = Logger.getLogger(Replies.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration FIRST_RETRY = Duration.ofMillis(20);
    private static final Duration SLOWEST_RETRY = Duration.ofSeconds(1);

    /** The request's commit waits this long for the copy, which is enough unless the topic is at fault. */
    private static final Duration COMMIT_WAIT = Duration.ofSeconds(1);

    private static final int MOST_BYTES = Topics.MAX_MESSAGE_BYTES;

    private final Set<String> topics;
    private final JobMetrics metrics;
    private final @Nullable KafkaProducer<String, byte[]> producer;
    private final Semaphore room = new Semaphore(MOST_BYTES);

    /** The topics whose last reply failed. Each is logged once, and no commit waits for it. */
    private final Set<String> failing = ConcurrentHashMap.newKeySet();

    Replies(ServiceSettings settings, JobMetrics metrics) {
        this.topics = settings.replyTopics();
        this.metrics = metrics;
        Map<String, Object> config = settings.producer();
        config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, 0);
        config.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis() / 2);
        config.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        this.producer = topics.isEmpty()
                ? null
                : new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
    }

    /** Whether the operator lists the topic. */
    boolean allows(ReplyAddress address) {
        return topics.contains(address.topic());
    }

    /**
     * Never fails, and ends soon, though the sending may go on.
     *
     * @param tooLarge gives what to send if the topic refuses the result's size
     */
    Uni<Void> send(
            ReplyAddress to, @Nullable String id, byte[] result, Supplier<byte[]> tooLarge, List<Header> headers) {
        int bytes = Math.min(result.length, MOST_BYTES);
        if (!room.tryAcquire(bytes)) {
            failed(to.topic(), "too many replies are waiting");
            return Uni.createFrom().voidItem();
        }
        CompletableFuture<Void> ended = new CompletableFuture<>();
        deliver(to, id, result, headers)
                .onFailure(Publisher::isTooLarge)
                .recoverWithUni(() -> deliver(to, id, tooLarge.get(), headers))
                .ifNoItem()
                .after(PATIENCE)
                .failWith(() ->
                        new TimeoutException("no answer in " + PATIENCE.toSeconds() + " s; is the topic missing?"))
                .onTermination()
                .invoke(() -> {
                    room.release(bytes);
                    ended.complete(null);
                })
                .subscribe()
                .with(
                        sent -> failing.remove(to.topic()),
                        failure -> failed(to.topic(), SetupException.rootMessage(failure)));
        long wait = failing.contains(to.topic()) ? 0 : COMMIT_WAIT.toMillis();
        return Uni.createFrom().completionStage(ended.completeOnTimeout(null, wait, TimeUnit.MILLISECONDS));
    }

    @PreDestroy
    void close() {
        if (producer != null) {
            producer.close(COMMIT_WAIT);
        }
    }

    /** A producer that may not block fails until it knows the topic, so the first tries are expected to fail. */
    private Uni<RecordMetadata> deliver(ReplyAddress to, @Nullable String id, byte[] value, List<Header> headers) {
        KafkaProducer<String, byte[]> own = Objects.requireNonNull(producer);
        return Uni.createFrom()
                .<RecordMetadata>emitter(done -> {
                    Integer partition =
                            to.among(own.partitionsFor(to.topic()).size()).partition();
                    var unused = own.send(
                            new ProducerRecord<>(to.topic(), partition, id, value, headers), (sent, failure) -> {
                                if (failure == null) {
                                    done.complete(sent);
                                } else {
                                    done.fail(failure);
                                }
                            });
                })
                .onFailure(RetriableException.class)
                .retry()
                .withBackOff(FIRST_RETRY, SLOWEST_RETRY)
                .indefinitely();
    }

    private void failed(String topic, String cause) {
        metrics.replyFailed();
        if (failing.add(topic)) {
            LOG.warnf(
                    "A reply to %s was lost (%s). Its result is on the results topic. Further losses are only counted.",
                    topic, cause);
        }
    }
}
