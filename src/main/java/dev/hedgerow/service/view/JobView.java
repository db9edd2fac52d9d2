package dev.hedgerow.service.view;

import dev.hedgerow.format.ResultJson;
import dev.hedgerow.service.kafka.Envelope;
import dev.hedgerow.service.kafka.RequestIds;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.Topics;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * Answers for any job from the topics. Each answer reflects all that Kafka held when it was asked for, whichever
 * instance is asked. Methods block, and throw {@link Unavailable} while Kafka is away.
 */
@Singleton
public class JobView {
    private static final int MAX_WATCHED = 200;

    /** Brokers' clocks differ, and events may be appended after their result. */
    private static final long SLACK_MILLIS = 60_000;

    private final ServiceSettings settings;
    private final Topics topics;
    private final Archive archive;
    private @Nullable Feed feed;
    private @Nullable Uuid followedPriorityId;
    private final Object lookingUp = new Object();
    private CompletableFuture<Archive.Ends> lastEnds = new CompletableFuture<>();
    private long lastEndsNanos;

    /** A reader's hold on a job's events. Close it once. */
    public record Watch(EventLog log, Runnable close) {}

    JobView(ServiceSettings settings) {
        this.settings = settings;
        this.topics = settings.topics();
        this.archive = new Archive(settings);
    }

    /** The recent jobs that are wanted, newest first. */
    public List<JobSummary> page(JobSummary.@Nullable Rank before, Predicate<JobSummary> wanted, int limit) {
        return current().index.page(before, wanted, limit);
    }

    /** The latest request with this id. */
    public Optional<JobSummary> find(String id) {
        return find(current(), id);
    }

    /** The name, with a number after it if a job has that id already. */
    public String unusedId(String name) {
        JobIndex index = current().index;
        if (!index.complete()) {
            // Proving that no older job has an id would take a search of the topics.
            return name + " (" + UUID.randomUUID().toString().substring(0, 8) + ")";
        }
        String id = name;
        for (int number = 2; index.latest(id) != null; number++) {
            id = name + " (" + number + ")";
        }
        return id;
    }

    public Optional<byte[]> result(JobSummary job) {
        return Optional.ofNullable(job.result())
                .flatMap(place -> archive.fetch(topics.results(), place))
                .map(record -> ResultJson.withClaim(record.value()));
    }

    public Optional<byte[]> request(JobSummary job) {
        return archive.request(job.id(), job.request())
                .map(ConsumerRecord::value)
                .map(Envelope::open);
    }

    /** The job's events so far, and those to come. */
    public Optional<Watch> watch(String id) {
        Feed source = current();
        return find(source, id).map(job -> watch(source, job));
    }

    @PreDestroy
    synchronized void close() {
        if (feed != null) {
            feed.end();
        }
        archive.close();
    }

    private Watch watch(Feed source, JobSummary job) {
        EventLog fresh = new EventLog(job.request());
        EventLog log;
        synchronized (source.watched) {
            if (source.watched.size() >= MAX_WATCHED && !source.watched.containsKey(job.key())) {
                throw new Unavailable("This instance streams " + MAX_WATCHED + " jobs already. Try again shortly.");
            }
            log = source.watched.computeIfAbsent(job.key(), request -> fresh);
            log.addReaders(1);
        }
        Watch watch = new Watch(log, () -> {
            synchronized (source.watched) {
                if (log.addReaders(-1) == 0) {
                    source.watched.remove(job.key());
                }
            }
        });
        if (log == fresh) {
            try {
                load(log, Objects.requireNonNullElse(source.index.of(job.key()), job), job.submitted());
                log.loaded().complete(null);
            } catch (RuntimeException | Error e) {
                log.loaded().completeExceptionally(e);
            }
        }
        try {
            log.loaded().join();
            if (!source.serves(Set.of())) {
                log.breakOff();
            }
            return watch;
        } catch (CompletionException e) {
            watch.close().run();
            throw unavailable(e);
        }
    }

    private void load(EventLog log, JobSummary job, long submitted) {
        var result = Optional.ofNullable(job.result()).flatMap(place -> archive.fetch(topics.results(), place));
        if (job.result() != null && result.isEmpty()) {
            log.breakOff();
        }
        long until = result.map(record -> record.timestamp() + SLACK_MILLIS).orElse(Long.MAX_VALUE);
        archive.between(topics.progress(), job.id(), submitted - SLACK_MILLIS, until, record -> {
            if (answers(record, job) && RequestIds.keyText(record).equals(job.id())) {
                MessageFields fields = MessageFields.at(record.value());
                if (fields.wellFormed()) {
                    log.addEvent(record.offset(), record.value(), fields);
                }
            }
        });
        result.ifPresent(record -> log.addResult(ResultJson.withClaim(record.value())));
    }

    private Optional<JobSummary> find(Feed source, String id) {
        JobSummary recent = source.index.latest(id);
        return recent != null || source.index.complete() ? Optional.ofNullable(recent) : search(id);
    }

    /** A job from before the index: that of its last result, unless a later request has the same key. */
    private Optional<JobSummary> search(String id) {
        Optional<JobSummary> done =
                archive.last(topics.results(), id, record -> true).flatMap(record -> answeredBy(id, record));
        return archive.requestTopics().stream()
                .flatMap(topic -> archive.last(topic, id, record -> true).stream())
                .filter(record -> RequestIds.of(record).equals(id))
                .map(record -> JobSummary.queued(
                        id,
                        RecordPosition.of(record, topics),
                        record.timestamp(),
                        MessageFields.at(Envelope.open(record.value())).method()))
                .max(Comparator.comparing(JobSummary::rank))
                .filter(later ->
                        done.isEmpty() || later.rank().compareTo(done.get().rank()) > 0)
                .map(later -> done.isEmpty() ? later : withEarlierResult(later))
                .or(() -> done);
    }

    /** An urgent request is often answered before an earlier one with the same id. */
    private JobSummary withEarlierResult(JobSummary job) {
        return archive.last(topics.results(), job.id(), record -> answers(record, job))
                .flatMap(record -> answeredBy(job.id(), record))
                .orElse(job);
    }

    private Optional<JobSummary> answeredBy(String id, ConsumerRecord<byte[], byte[]> result) {
        MessageFields fields = MessageFields.ofResult(result.value());
        return Optional.ofNullable(RecordPosition.answeredBy(result, topics))
                .filter(request -> fields.wellFormed())
                .map(request -> {
                    long submitted = archive.request(id, request).orElse(result).timestamp();
                    return JobSummary.queued(id, request, submitted, fields.method())
                            .answered(RecordPosition.of(result, topics), fields);
                });
    }

    private boolean answers(ConsumerRecord<?, ?> record, JobSummary job) {
        return job.request().equals(RecordPosition.answeredBy(record, topics));
    }

    private Feed current() {
        Archive.Ends ends = ends();
        Feed source = following(ends);
        try {
            source.awaitReading(ends.offsets());
        } catch (InterruptedException e) {
            throw Unavailable.kafka(e);
        }
        return source;
    }

    /** Callers that arrive during one look-up share the next, and its failure too. */
    private Archive.Ends ends() {
        long asked = System.nanoTime();
        synchronized (lookingUp) {
            if (!lastEnds.isDone() || lastEndsNanos - asked <= 0) {
                lastEndsNanos = System.nanoTime();
                lastEnds = CompletableFuture.supplyAsync(archive::ends, Runnable::run);
            }
            try {
                return lastEnds.join();
            } catch (CompletionException e) {
                throw unavailable(e);
            }
        }
    }

    private static Unavailable unavailable(CompletionException failure) {
        return failure.getCause() instanceof Unavailable cause ? cause : Unavailable.kafka(failure);
    }

    private synchronized Feed following(Archive.Ends ends) {
        if (feed == null
                || !feed.serves(ends.offsets().keySet())
                || !Objects.equals(followedPriorityId, ends.priorityId())) {
            if (feed != null) {
                feed.end();
            }
            feed = new Feed(settings, settings.listedJobs());
            followedPriorityId = ends.priorityId();
            feed.start(ends.offsets());
        }
        return feed;
    }
}
