package dev.hedgerow.service.worker;

import dev.hedgerow.format.ProgressEvent;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.service.kafka.BoundedRecords;
import dev.hedgerow.service.kafka.Envelope;
import dev.hedgerow.service.metrics.JobMetrics;
import dev.hedgerow.service.telemetry.JobLog;
import dev.hedgerow.service.telemetry.JobTrace;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ThreadLocalRandom;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One try at a job: its request, its progress and its result. One thread at a time drives it. */
final class JobRun {
    private static final Logger LOG = Logger.getLogger(JobRun.class);
    private static final Solver SOLVER = new Solver();

    private final String name =
            HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    private final Job job = new Job(this::report);
    private final HeldRequest task;
    private final JobTrace trace;
    private final Publisher publisher;
    private final JobMetrics metrics;

    private @Nullable Request request;
    private @Nullable Result unreadable;
    private long sequence;

    JobRun(HeldRequest task, JobTrace trace, Publisher publisher, JobMetrics metrics) {
        this.task = task;
        this.trace = trace;
        this.publisher = publisher;
        this.metrics = metrics;
    }

    void read() {
        if (BoundedRecords.isUnreadable(task.record())) {
            unreadable = Result.failed(
                    null,
                    "This request shared a compressed batch that is too large to unpack. Send it again in a batch of its own.");
            return;
        }
        Instant start = Instant.now();
        try {
            if (BoundedRecords.isCut(task.record())) {
                throw new Rejection(
                        ErrorCode.TOO_LARGE,
                        "",
                        String.format(
                                Locale.ROOT,
                                "The request unpacks to %,d bytes, and the limit is %,d.",
                                task.record().serializedValueSize(),
                                Capacity.REQUEST_BYTES));
            }
            request = RequestReader.read(Envelope.open(task.record().value())).withId(id());
        } catch (Rejection rejection) {
            unreadable = Result.rejected(null, rejection);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
            unreadable = fault(e);
        }
        metrics.read(Duration.between(start, Instant.now()));
        trace.stageSince("read", start);
    }

    private String id() {
        return task.id();
    }

    /** Null if the request could not be read, and once it is answered. */
    @Nullable
    Request request() {
        return request;
    }

    /** Returns when the solve ends, within this many seconds. The stage completes when the broker has the result. */
    CompletionStage<Void> solve(double capSeconds) {
        Request asked = request;
        if (asked == null) {
            return answer(Objects.requireNonNull(unreadable));
        }
        if (task.cancelled()) {
            return answer(Result.empty(null, Status.CANCELLED, null));
        }
        Limits limits = new Limits(
                Math.min(asked.limits().seconds(), capSeconds), asked.limits().gap());
        task.onAbandon(job::cancel);
        metrics.waitedSince(task.record().timestamp());
        Instant start = Instant.now();
        Result result;
        try {
            result = JobLog.during(id(), () -> metrics.measure(() -> SOLVER.solve(asked.withLimits(limits), job)));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
            return answer(fault(e));
        }
        trace.solved(start, result.work());
        return deliver(result);
    }

    /** Answers without solving. The job still ends with a finished event, as its readers expect. */
    CompletionStage<Void> answer(Result result) {
        report(Progress.finished(result.status(), null, null, null));
        return deliver(result.withId(id()));
    }

    private CompletionStage<Void> deliver(Result result) {
        Method method = request == null ? null : request.method();
        // A result may wait long for the broker, and its request's table must not wait with it.
        request = null;
        Instant start = Instant.now();
        return publisher
                .result(task, trace.headers(), result)
                .invoke(sent -> {
                    metrics.delivered(sent.status(), method);
                    log(sent);
                })
                .onItemOrFailure()
                .invoke((sent, failure) -> {
                    trace.stageSince("publish", start);
                    trace.end(id(), sent);
                })
                .replaceWithVoid()
                .subscribeAsCompletionStage();
    }

    private void log(Result result) {
        Logger.Level level = result.status() == Status.FAILED ? Logger.Level.ERROR : Logger.Level.INFO;
        if (LOG.isEnabled(level)) {
            Result.Fault error = result.error();
            String cause = error == null ? "" : ": " + Words.printable(error.message());
            String format = "Request %s ended %s in %.3f s%s";
            String status = Words.of(result.status());
            JobLog.about(id(), () -> LOG.logf(level, format, task.position(), status, result.seconds(), cause));
        }
    }

    private Result fault(Throwable cause) {
        JobLog.about(id(), () -> LOG.errorf(cause, "Unexpected error in request %s", task.position()));
        return Result.failed(null, "The worker could not run the job: " + cause);
    }

    private void report(Progress progress) {

        publisher.progress(
                task,
                trace.headers(),
                new ProgressEvent(id(), name, sequence++, Instant.now(), task.origin(), progress));
    }
}
