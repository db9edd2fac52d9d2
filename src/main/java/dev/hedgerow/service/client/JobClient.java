package dev.hedgerow.service.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hedgerow.format.ProgressEvent;
import dev.hedgerow.format.ProgressJson;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.service.kafka.HeaderNames;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.service.kafka.Topics;
import dev.hedgerow.solve.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests and follows their progress and results. Any number may be in flight, from any thread.
 *
 * <p>Answers are matched by the position of the request's record, so a reused id never gets another job's result.
 */
public final class JobClient implements AutoCloseable {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration SEND_TIMEOUT = Duration.ofMinutes(1);
    private static final Duration POLL_TIMEOUT = Duration.ofSeconds(1);

    private final Set<Submission> open = ConcurrentHashMap.newKeySet();
    private final Map<String, Submission> byPosition = new ConcurrentHashMap<>();
    private final Topics topics;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final RequestSender sender;
    private volatile @Nullable RuntimeException ended;

    private JobClient(ServiceSettings settings, KafkaConsumer<byte[], byte[]> consumer) {
        this.topics = settings.topics();
        this.consumer = consumer;
        this.sender = new RequestSender(settings, SEND_TIMEOUT, Map.of());
    }

    /** Throws {@link SetupException} if the cluster does not answer or lacks the topics. */
    public static JobClient connect(ServiceSettings settings) {
        return connect(settings, true);
    }

    /** The same for a client that wants no progress, and so need not fetch it. */
    static JobClient connectForResults(ServiceSettings settings) {
        return connect(settings, false);
    }

    private static JobClient connect(ServiceSettings settings, boolean withProgress) {
        try {
            var consumer =
                    new KafkaConsumer<>(settings.consumer(), new ByteArrayDeserializer(), new ByteArrayDeserializer());
            try {
                followFromNow(consumer, settings, withProgress);
                JobClient client = new JobClient(settings, consumer);
                Thread reader = new Thread(client::read, "job-client");
                reader.setDaemon(true);
                reader.start();
                return client;
            } catch (RuntimeException e) {
                consumer.close(CloseOptions.timeout(Duration.ZERO));
                throw e;
            }
        } catch (KafkaException e) {
            throw settings.unreachable(e);
        }
    }

    /**
     * Sends a request. The future fails if Kafka does not take it; otherwise it waits as long as the job does.
     *
     * @param key the job's id, which a request that states none takes as its own
     * @param listener gets the job's progress, on the client's own thread, before the future completes
     */
    public CompletableFuture<Result> submit(
            @Nullable String key, byte[] request, @Nullable Consumer<ProgressEvent> listener) {
        return send(key, request, listener, false, topic -> {});
    }

    /**
     * The same through the priority topic, or through the requests topic where that cannot be used.
     *
     * @param onFallback run if the request went to the requests topic
     */
    public CompletableFuture<Result> submitUrgent(
            @Nullable String key, byte[] request, @Nullable Consumer<ProgressEvent> listener, Runnable onFallback) {
        return send(key, request, listener, true, topic -> {
            if (topic.equals(topics.requests())) {
                onFallback.run();
            }
        });
    }

    private CompletableFuture<Result> send(
            @Nullable String key,
            byte[] request,
            @Nullable Consumer<ProgressEvent> listener,
            boolean urgent,
            Consumer<String> onTopic) {
        Submission submission = new Submission(listener);
        open.add(submission);
        var unusedForget = submission.answer().whenComplete((result, failure) -> open.remove(submission));
        RuntimeException cause = ended;
        if (cause != null) {
            submission.fail(cause);
            return submission.answer();
        }
        var unusedSend = sender.send(key, request, List.of(), urgent, sent -> {
                    String position = HeaderNames.position(sent.topic(), sent.partition(), sent.offset());
                    byPosition.put(position, submission);
                    var unused = submission.answer().whenComplete((result, error) -> byPosition.remove(position));
                    onTopic.accept(sent.topic());
                })
                .whenComplete((sent, failure) -> {
                    if (failure != null) {
                        submission.fail(new SetupException(
                                "Kafka did not take the request: " + SetupException.rootMessage(failure), failure));
                    }
                });
        return submission.answer();
    }

    /** Asks the service to end the jobs with this id that Kafka has by now. Their futures get the results as usual. */
    public CompletableFuture<Void> cancel(String id) {
        // A cancel applies only to requests that were appended before it.
        sender.flush();
        CompletableFuture<Void> sent = new CompletableFuture<>();
        var unused = sender.cancel(id).whenComplete((metadata, failure) -> {
            if (failure == null) {
                sent.complete(null);
            } else {
                sent.completeExceptionally(new SetupException(
                        "Kafka did not take the cancel: " + SetupException.rootMessage(failure), failure));
            }
        });
        return sent;
    }

    /** Stops following. Jobs that Kafka has taken still run. */
    @Override
    public void close() {
        end(new CancellationException("The client is closed."));
        consumer.wakeup();
        sender.close();
    }

    /** Fixes the reading positions before anything is sent, so that no answer can be missed. */
    private static void followFromNow(
            KafkaConsumer<byte[], byte[]> consumer, ServiceSettings settings, boolean withProgress) {
        Topics topics = settings.topics();
        List<TopicPartition> answers = new ArrayList<>();
        for (String topic : List.of(topics.requests(), topics.progress(), topics.results())) {
            List<PartitionInfo> partitions = consumer.partitionsFor(topic, CONNECT_TIMEOUT);
            if (partitions.isEmpty()) {
                throw new SetupException(
                        "Kafka at %s has no topic %s. Run 'hedgerow serve' on it, which creates the topics."
                                .formatted(settings.bootstrapServers(), topic));
            }
            if (topic.equals(topics.results()) || (withProgress && topic.equals(topics.progress()))) {
                partitions.forEach(partition -> answers.add(new TopicPartition(topic, partition.partition())));
            }
        }
        consumer.assign(answers);
        consumer.endOffsets(answers, CONNECT_TIMEOUT).forEach(consumer::seek);
    }

    private void read() {
        try {
            while (ended == null) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL_TIMEOUT);
                if (!records.isEmpty()) {
                    // An answer can overtake the acknowledgement that tells us its request's position.
                    sender.flush();
                    records.forEach(this::route);
                }
            }
        } catch (WakeupException e) {
            // Closed.
        } catch (RuntimeException e) {
            end(new SetupException("Cannot read the results: " + SetupException.rootMessage(e), e));
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void route(ConsumerRecord<byte[], byte[]> record) {
        Header request = record.headers().lastHeader(HeaderNames.REQUEST);
        if (request == null || request.value() == null) {
            return;
        }
        Submission submission = byPosition.get(new String(request.value(), UTF_8));
        if (submission == null) {
            return;
        }
        try {
            if (record.topic().equals(topics.results())) {
                submission.result(ResultJson.read(record.value()));
            } else if (submission.wantsProgress()) {
                submission.progress(ProgressJson.read(record.value()));
            }
        } catch (RuntimeException e) {
            submission.fail(e);
        }
    }

    private void end(RuntimeException cause) {
        ended = cause;
        open.forEach(submission -> submission.fail(cause));
    }
}
