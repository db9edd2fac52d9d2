package dev.hedgerow.service.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hedgerow.format.ProgressEvent;
import dev.hedgerow.format.ProgressJson;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Words;
import dev.hedgerow.service.kafka.HeaderNames;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.Topics;
import dev.hedgerow.service.metrics.JobMetrics;
import dev.hedgerow.service.telemetry.JobLog;
import dev.hedgerow.solve.Result;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.Header;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Sends a job's records without blocking its worker. Results and dead letters are retried; progress is not. */
@Singleton
class Publisher {
    private static final Logger LOG = Logger.getLogger(Publisher.class);

    private static final int LONGEST_HEADER = 4096;
    private static final Duration FIRST_RETRY = Duration.ofMillis(200);
    private static final Duration SLOWEST_RETRY = Duration.ofSeconds(10);

    private final EventQueue events;
    private final KafkaClientService clients;
    private final Topics topics;
    private final JobMetrics metrics;

    Publisher(KafkaClientService clients, ServiceSettings settings, JobMetrics metrics) {
        this.clients = clients;
        this.topics = settings.topics();
        this.metrics = metrics;
        events = new EventQueue(clients, metrics::droppedEvent);
    }

    void progress(HeldRequest task, List<Header> context, ProgressEvent event) {
        if (task.abandoned()) {
            return;
        }
        events.add(record(topics.progress(), task, context, event.id(), ProgressJson.write(event)));
    }

    /** Gives the result that was sent, once the broker has it and, for a rejected or failed job, the dead letter too. */
    Uni<Result> result(HeldRequest task, List<Header> context, Result result) {
        return sendResult(task, context, result)
                .onFailure(Publisher::isTooLarge)
                .recoverWithUni(() -> sendResult(task, context, tooLarge(result.id())))
                .call(sent -> sendDeadLetter(task, context, sent));
    }

    private Result tooLarge(@Nullable String id) {
        return Result.failed(
                id,
                "The result is larger than the topic " + topics.results()
                        + " accepts. Solve this request with 'hedgerow solve', or make the model smaller.");
    }

    private static boolean isTooLarge(Throwable failure) {
        return failure instanceof RecordTooLargeException || failure instanceof RecordBatchTooLargeException;
    }

    private Uni<Result> sendResult(HeldRequest task, List<Header> context, Result result) {
        byte[] json = ResultJson.write(
                result.withRequest(task.record().partition(), task.record().offset()));
        return deliver(task, record(topics.results(), task, context, result.id(), json))
                .replaceWith(result);
    }

    private Uni<Void> sendDeadLetter(HeldRequest task, List<Header> context, Result result) {
        Result.Fault fault = result.error();
        if (fault == null) {
            return Uni.createFrom().voidItem();
        }
        return deliver(
                        task,
                        deadLetter(task, context, result, fault, task.record().value()))
                .onFailure(Publisher::isTooLarge)
                .recoverWithUni(() -> {
                    var causeAlone = deadLetter(task, context, result, fault, null);
                    addHeader(causeAlone, HeaderNames.OMITTED_BYTES, String.valueOf(task.size()));
                    return deliver(task, causeAlone);
                })
                .invoke(metrics::deadLettered);
    }

    private ProducerRecord<String, byte[]> deadLetter(
            HeldRequest task, List<Header> context, Result result, Result.Fault fault, byte @Nullable [] value) {
        var record = record(topics.deadLetters(), task, context, result.id(), value);
        addHeader(record, HeaderNames.STATUS, Words.of(result.status()));
        addHeader(record, HeaderNames.ERROR_CODE, Words.of(fault.code()));
        addHeader(record, HeaderNames.ERROR_MESSAGE, fault.message());
        addHeader(record, HeaderNames.ERROR_PATH, fault.path());
        return record;
    }

    /** Tries until the broker has the record, the record proves too large, or the task is abandoned. */
    private Uni<Void> deliver(HeldRequest task, ProducerRecord<String, byte[]> record) {
        AtomicBoolean warned = new AtomicBoolean();
        Predicate<Throwable> worthRetrying = failure -> !task.abandoned() && !isTooLarge(failure);
        return Uni.createFrom()
                .<Void>deferred(
                        () -> task.abandoned() ? Uni.createFrom().failure(new CancellationException()) : send(record))
                .onFailure(worthRetrying)
                .invoke(failure -> {
                    if (!warned.getAndSet(true)) {
                        JobLog.about(
                                String.valueOf(record.key()),
                                () -> LOG.warnf(
                                        "Cannot write to %s for request %s, and will keep trying: %s",
                                        record.topic(), task.position(), failure.toString()));
                    }
                })
                .onFailure(worthRetrying)
                .retry()
                .withBackOff(FIRST_RETRY, SLOWEST_RETRY)
                .indefinitely();
    }

    private Uni<Void> send(ProducerRecord<String, byte[]> record) {
        return clients.<String, byte[]>getProducer(Channels.RESULTS)
                .send(record)
                .replaceWithVoid();
    }

    private static ProducerRecord<String, byte[]> record(
            String topic, HeldRequest task, List<Header> context, @Nullable String id, byte @Nullable [] value) {
        var record = new ProducerRecord<String, byte[]>(topic, null, id, value, context);
        addHeader(record, HeaderNames.REQUEST, task.position());
        return record;
    }

    private static void addHeader(ProducerRecord<String, byte[]> record, String name, String text) {
        record.headers()
                .add(
                        name,
                        text.substring(0, Math.min(text.length(), LONGEST_HEADER))
                                .getBytes(UTF_8));
    }
}
