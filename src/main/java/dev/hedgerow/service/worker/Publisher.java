package dev.hedgerow.service.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hedgerow.format.ProgressEvent;
import dev.hedgerow.format.ProgressJson;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Words;
import dev.hedgerow.service.kafka.BoundedRecords;
import dev.hedgerow.service.kafka.HeaderNames;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.Topics;
import dev.hedgerow.service.metrics.JobMetrics;
import dev.hedgerow.service.telemetry.JobLog;
import dev.hedgerow.solve.Result;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.Header;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Outgoing;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Sends a job's records without blocking its worker. Results and dead letters are retried; progress is not. */
@Singleton
class Publisher {
    private static final Logger LOG = Logger.getLogger(Publisher.class);

    private static final int LONGEST_HEADER = 4096;
    private static final int MAX_UNACKNOWLEDGED_EVENTS = 20_000;

    /** Events enter their channel in bursts: waking its thread for each would cost a small job more than its solve. */
    private static final Executor SOON = CompletableFuture.delayedExecutor(10, TimeUnit.MILLISECONDS, Runnable::run);

    private static final Duration FIRST_RETRY = Duration.ofMillis(200);
    private static final Duration SLOWEST_RETRY = Duration.ofSeconds(10);

    private final Outbox results = new Outbox();
    private final Outbox events = new Outbox();
    private final Queue<ProducerRecord<String, byte[]>> unsentEvents = new ConcurrentLinkedQueue<>();
    private final Semaphore eventRoom = new Semaphore(MAX_UNACKNOWLEDGED_EVENTS);
    private final AtomicBoolean eventsDue = new AtomicBoolean();
    private final Replies replies;
    private final Topics topics;
    private final JobMetrics metrics;

    Publisher(Replies replies, ServiceSettings settings, JobMetrics metrics) {
        this.replies = replies;
        this.topics = settings.topics();
        this.metrics = metrics;
    }

    @Outgoing(Channels.RESULTS)
    Multi<Message<ProducerRecord<String, byte[]>>> results() {
        return results.messages();
    }

    @Outgoing(Channels.PROGRESS)
    Multi<Message<ProducerRecord<String, byte[]>>> events() {
        return events.messages();
    }

    /** One try at any record, on the results' channel. */
    CompletionStage<Void> send(ProducerRecord<String, byte[]> record) {
        return results.send(record);
    }

    void progress(HeldRequest task, List<Header> context, ProgressEvent event) {
        if (task.abandoned()) {
            return;
        }
        var record = record(topics.progress(), task, context, event.id(), ProgressJson.write(event));
        if (!eventRoom.tryAcquire()) {
            metrics.droppedEvent();
            return;
        }
        unsentEvents.add(record);
        if (eventsDue.compareAndSet(false, true)) {
            SOON.execute(this::sendEvents);
        }
    }

    private void sendEvents() {
        eventsDue.set(false);
        for (var event = unsentEvents.poll(); event != null; event = unsentEvents.poll()) {
            var unused = events.send(event).whenComplete((sent, failure) -> {
                eventRoom.release();
                if (failure != null) {
                    metrics.droppedEvent();
                }
            });
        }
    }

    /** Gives the result that was sent, once the broker has it and, for a rejected or failed job, the dead letter too. */
    Uni<Result> result(HeldRequest task, List<Header> context, Result result) {
        ReplyAddress asked = ReplyAddress.of(task.record().headers());
        Uni<Result> sent = sendResult(task, context, result)
                .onFailure(Publisher::isTooLarge)
                .recoverWithUni(() -> sendResult(task, context, tooLarge(result.id(), topics.results())))
                .call(written -> sendDeadLetter(task, context, written));
        return asked == null || !replies.allows(asked)
                ? sent
                : sent.call(written -> reply(task, context, written, asked));
    }

    private Uni<Void> reply(HeldRequest task, List<Header> context, Result result, ReplyAddress to) {
        var copy = record(to.topic(), task, context, result.id(), json(task, result));
        return replies.send(
                to,
                result.id(),
                copy.value(),
                () -> json(task, tooLarge(result.id(), to.topic())),
                List.of(copy.headers().toArray()));
    }

    private static Result tooLarge(@Nullable String id, String topic) {
        return Result.failed(
                id,
                "The result is larger than the topic " + topic
                        + " accepts. Solve this request with 'hedgerow solve', or make the model smaller.");
    }

    static boolean isTooLarge(Throwable failure) {
        return failure instanceof RecordTooLargeException || failure instanceof RecordBatchTooLargeException;
    }

    private Uni<Result> sendResult(HeldRequest task, List<Header> context, Result result) {
        return deliver(task, record(topics.results(), task, context, result.id(), json(task, result)))
                .replaceWith(result);
    }

    private static byte[] json(HeldRequest task, Result result) {
        return ResultJson.write(result.withRequest(task.origin()));
    }

    private Uni<Void> sendDeadLetter(HeldRequest task, List<Header> context, Result result) {
        Result.Fault fault = result.error();
        if (fault == null) {
            return Uni.createFrom().voidItem();
        }
        ConsumerRecord<byte[], byte[]> request = task.record();
        var causeAlone = deadLetter(task, context, result, fault, null);
        if (!BoundedRecords.isUnreadable(request)) {
            addHeader(causeAlone, HeaderNames.OMITTED_BYTES, String.valueOf(request.serializedValueSize()));
        }
        Uni<Void> sent = BoundedRecords.isCut(request)
                ? deliver(task, causeAlone)
                : deliver(task, deadLetter(task, context, result, fault, request.value()))
                        .onFailure(Publisher::isTooLarge)
                        .recoverWithUni(() -> deliver(task, causeAlone));
        return sent.invoke(metrics::deadLettered);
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
                .completionStage(() -> task.abandoned()
                        ? CompletableFuture.<Void>failedFuture(new CancellationException())
                        : send(record))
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

    private static ProducerRecord<String, byte[]> record(
            String topic, HeldRequest task, List<Header> context, @Nullable String id, byte @Nullable [] value) {
        var record = new ProducerRecord<String, byte[]>(topic, null, id, value, context);
        addHeader(record, HeaderNames.REQUEST, task.position());
        return record;
    }

    private static void addHeader(ProducerRecord<String, byte[]> record, String name, String text) {
        String head = text.substring(0, Math.min(text.length(), LONGEST_HEADER));
        record.headers().add(name, head.getBytes(UTF_8));
    }
}
