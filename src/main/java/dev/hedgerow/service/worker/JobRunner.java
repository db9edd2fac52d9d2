package dev.hedgerow.service.worker;

import dev.hedgerow.format.ProgressEvent;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Status;
import dev.hedgerow.service.metrics.JobMetrics;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** One job on a worker's thread: bytes to request, request to result, result to the publisher. */
@Singleton
class JobRunner {
    private static final Logger LOG = Logger.getLogger(JobRunner.class);

    private final Solver solver = new Solver();
    private final Publisher publisher;
    private final JobMetrics metrics;

    JobRunner(Publisher publisher, JobMetrics metrics) {
        this.publisher = publisher;
        this.metrics = metrics;
    }

    /** Returns when the solve ends. The stage completes when the broker has the result. */
    CompletionStage<Void> run(Task task) {
        Result result = metrics.measure(() -> solve(task));
        if (result.status() == Status.FAILED) {
            LOG.errorf("Request %s failed. Its result and its dead letter give the cause.", task.position());
        }
        return publisher.result(task, result);
    }

    private Result solve(Task task) {
        byte[] bytes = Objects.requireNonNullElse(task.record().value(), new byte[0]);
        try {
            Request request = RequestReader.read(bytes);
            String id = Objects.requireNonNullElseGet(request.id(), () -> idFromRecord(task));
            Job job = new Job(new Events(task, id));
            task.onAbandon(job::cancel);
            return solver.solve(request.withId(id), job);
        } catch (Rejection rejection) {
            return unsolved(task, bytes, Result.rejected(null, rejection));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
            LOG.errorf(e, "Unexpected error in request %s", task.position());
            return unsolved(task, bytes, Result.failed(null, "The worker could not run the job: " + e));
        }
    }

    /** A job that never reached the solver still ends with a finished event, as its readers expect. */
    private Result unsolved(Task task, byte[] bytes, Result result) {
        String id = Objects.requireNonNullElseGet(RequestReader.idOf(bytes), () -> idFromRecord(task));
        if (!RequestReader.isUsableId(id)) {
            id = task.position();
        }
        new Events(task, id).accept(Progress.finished(result.status(), null, null, null));
        return result.withId(id);
    }

    /** The key if it is text, else the record's position. A redelivery gives the same id either way. */
    private static String idFromRecord(Task task) {
        byte[] key = task.record().key();
        if (key == null) {
            return task.position();
        }
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(key))
                    .toString();
            return text.isBlank() ? task.position() : text;
        } catch (CharacterCodingException e) {
            return task.position();
        }
    }

    /** Numbers and publishes the progress of one run of a job. */
    private final class Events implements Consumer<Progress> {
        private final String run =
                HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
        private final Task task;
        private final String id;
        private long sequence;

        Events(Task task, String id) {
            this.task = task;
            this.id = id;
        }

        @Override
        public void accept(Progress progress) {
            Result.Origin origin =
                    new Result.Origin(task.record().partition(), task.record().offset());
            publisher.progress(task, new ProgressEvent(id, run, sequence++, Instant.now(), origin, progress));
        }
    }
}
