package dev.hedgerow.service.view;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one request.
 *
 * @param submitted its append time; until its record has been seen, that of the first answer to it
 * @param progress the latest event, as JSON
 * @param result where the first result is
 * @param used the method that its result states, if it has an objective
 */
public record JobSummary(
        String id,
        RecordPosition request,
        long submitted,
        MethodName method,
        @Nullable String progress,
        @Nullable Double objective,
        @Nullable String status,
        @Nullable RecordPosition result,
        @Nullable Claimed claim,
        @Nullable MethodName used) {

    /**
     * @param noGain whether no plan was shown to be better than the baseline, or than doing nothing
     * @param figure the objective as a list shows it
     */
    public record Claimed(String kind, boolean noGain, String figure) {}

    /** Oldest first. It is also a page's cursor. */
    public record Rank(long submitted, int partition, long offset, boolean priority) implements Comparable<Rank> {
        private static final Comparator<Rank> ORDER = Comparator.comparingLong(Rank::submitted)
                .thenComparingInt(Rank::partition)
                .thenComparingLong(Rank::offset)
                .thenComparing(Rank::priority);

        @Override
        public int compareTo(Rank other) {
            return ORDER.compare(this, other);
        }
    }

    /**
     * Tells one request from another.
     *
     * @param id set for the priority topic, whose offsets start again if it is deleted and created anew while its results remain
     */
    record Key(RecordPosition request, @Nullable String id) {}

    static JobSummary queued(String id, RecordPosition request, long submitted, MethodName method) {
        return new JobSummary(id, request, submitted, method, null, null, null, null, null, null);
    }

    public String state() {
        return result != null ? "done" : progress != null ? "running" : "queued";
    }

    /** With {@code auto}, only the result tells which settings were used. */
    public String methodInWords() {
        if (!method.auto()) {
            return method.summary();
        }
        return used == null ? "automatic" : "automatic: " + used.summary();
    }

    public Rank rank() {
        return new Rank(submitted, request.partition(), request.offset(), request.priority());
    }

    Key key() {
        return new Key(request, request.priority() ? id : null);
    }

    /** The answers give the id for good: an earlier release named a CloudEvent by its position. */
    JobSummary named(String answeredAs) {
        return new JobSummary(answeredAs, request, submitted, method, progress, objective, status, result, claim, used);
    }

    boolean hasFinishedEvent() {
        return progress != null
                && MessageFields.at(progress.getBytes(StandardCharsets.UTF_8)).status() != null;
    }

    JobSummary requested(long time, MethodName asked) {
        return new JobSummary(id, request, time, asked, progress, objective, status, result, claim, used);
    }

    /** Once there is a result, only a repeated run's final event is kept. */
    JobSummary progressed(String event, MessageFields fields) {
        if (result != null) {
            return fields.status() == null
                    ? this
                    : new JobSummary(id, request, submitted, method, event, objective, status, result, claim, used);
        }
        Double latest = fields.objective() == null ? objective : fields.objective();
        return new JobSummary(id, request, submitted, method, event, latest, null, null, null, null);
    }

    JobSummary answered(RecordPosition place, MessageFields fields) {
        if (result != null) {
            return this;
        }
        Double value = fields.objective();
        return new JobSummary(
                id,
                request,
                submitted,
                method,
                progress,
                value,
                fields.status(),
                place,
                fields.claim(),
                value == null ? null : fields.method());
    }
}
