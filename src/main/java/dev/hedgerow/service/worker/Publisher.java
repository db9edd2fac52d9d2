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
import dev.hedgerow.solve.Result;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Sends a job's records without blocking its worker. Results and dead letters are retried; progress is not. */
@Singleton
class Publisher {
    private static final int MAX_UNSENT_EVENTS = 20_000;
    private static final int LONGEST_HEADER = 4096;
    private static final Duration FIRST_RETRY = Duration.ofMillis(200);
    private static final Duration SLOWEST_RETRY = Duration.ofSeconds(10);

    private final Semaphore eventRoom = new Semaphore(MAX_UNSENT_EVENTS);
    private final KafkaClientService clients;
    private final Topics topics;
    private final JobMetrics metrics;

    Publisher(KafkaClientService clients, ServiceSettings settings, JobMetrics metrics) {
        this.clients = clients;
        this.topics = settings.topics();
        this.metrics = metrics;
    }

    void progress(Task task, ProgressEvent event) {
        if (task.abandoned()) {
            return;
        }
        var record = record(topics.progress(), task, event.id(), ProgressJson.write(event));
        if (!eventRoom.tryAcquire()) {
            metrics.droppedEvent();
            return;
        }
        send(Channels.PROGRESS, record)
                .onTermination()
                .invoke(() -> eventRoom.release())
                .subscribe()
                .with(sent -> {}, failure -> metrics.droppedEvent());
    }

    /** Completes when the broker has the result and, for a rejected or failed job, the dead letter too. */
    CompletionStage<Void> result(Task task, Result result) {
        return sendResult(task, result)
                .onFailure(RecordTooLargeException.class)
                .recoverWithUni(
                        () -> sendResult(
                                task,
                                Result.failed(
                                        result.id(),
                                        "The result is larger than the topic " + topics.results()
                                                + " accepts. Solve this request with 'hedgerow solve', or make the model smaller.")))
                .call(sent -> sendDeadLetter(task, sent))
                .invoke(sent -> metrics.delivered(sent.status()))
                .replaceWithVoid()
                .subscribeAsCompletionStage();
    }

    private Uni<Result> sendResult(Task task, Result result) {
        byte[] json = ResultJson.write(
                result.withRequest(task.record().partition(), task.record().offset()));
        return deliver(task, record(topics.results(), task, result.id(), json)).replaceWith(result);
    }

    private Uni<Void> sendDeadLetter(Task task, Result result) {
        Result.Fault fault = result.error();
        if (fault == null) {
            return Uni.createFrom().voidItem();
        }
        return deliver(task, deadLetter(task, result, fault, task.record().value()))
                .onFailure(RecordTooLargeException.class)
                .recoverWithUni(() -> {
                    var causeAlone = deadLetter(task, result, fault, null);
                    addHeader(causeAlone, HeaderNames.OMITTED_BYTES, String.valueOf(task.size()));
                    return deliver(task, causeAlone);
                })
                .invoke(metrics::deadLettered);
    }

    private ProducerRecord<String, byte[]> deadLetter(
            Task task, Result result, Result.Fault fault, byte @Nullable [] value) {
        var record = record(topics.deadLetters(), task, result.id(), value);
        addHeader(record, HeaderNames.STATUS, Words.of(result.status()));
        addHeader(record, HeaderNames.ERROR_CODE, Words.of(fault.code()));
        addHeader(record, HeaderNames.ERROR_MESSAGE, fault.message());
        addHeader(record, HeaderNames.ERROR_PATH, fault.path());
        return record;
    }

    /** Tries until the broker has the record, the record proves too large, or the task is abandoned. */
    private Uni<Void> deliver(Task task, ProducerRecord<String, byte[]> record) {
        return Uni.createFrom()
                .<Void>deferred(() -> task.abandoned()
                        ? Uni.createFrom().failure(new CancellationException())
                        : send(Channels.RESULTS, record))
                .onFailure(failure -> !task.abandoned() && !(failure instanceof RecordTooLargeException))
                .retry()
                .withBackOff(FIRST_RETRY, SLOWEST_RETRY)
                .indefinitely();
    }

    private Uni<Void> send(String channel, ProducerRecord<String, byte[]> record) {
        return clients.<String, byte[]>getProducer(channel).send(record).replaceWithVoid();
    }

    private static ProducerRecord<String, byte[]> record(
            String topic, Task task, @Nullable String id, byte @Nullable [] value) {
        var record = new ProducerRecord<String, byte[]>(topic, id, value);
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
