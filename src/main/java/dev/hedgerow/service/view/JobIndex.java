package dev.hedgerow.service.view;

import dev.hedgerow.service.view.JobSummary.Rank;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The latest requests. Their records, events and results may be added in any order. */
final class JobIndex {
    private final int capacity;
    private final Map<JobSummary.Key, JobSummary> byRequest = new HashMap<>();
    private final NavigableMap<Rank, JobSummary> byRank = new TreeMap<>();
    private final Map<String, NavigableSet<Rank>> byId = new HashMap<>();
    private boolean complete = true;
    private boolean loaded;

    JobIndex(int capacity) {
        this.capacity = capacity;
    }

    /** Changes the summary of a request, starting from {@code first} if there is none yet. */
    synchronized void update(JobSummary first, UnaryOperator<JobSummary> change) {
        JobSummary known = byRequest.get(first.key());
        if (known != null) {
            remove(known);
        }
        JobSummary job = change.apply(known == null ? first : known);
        byRequest.put(job.key(), job);
        byRank.put(job.rank(), job);
        byId.computeIfAbsent(job.id(), id -> new TreeSet<>()).add(job.rank());
        trim();
    }

    /**
     * Ends the first reading. Nothing is dropped before, or a job's events could bring it back without its result.
     *
     * @param horizon if records were left unread, the time up to which a result may be among them
     */
    synchronized void loaded(OptionalLong horizon) {
        if (horizon.isPresent()) {
            complete = false;
            byRank.values().stream()
                    .filter(job ->
                            job.result() == null && (job.submitted() <= horizon.getAsLong() || job.hasFinishedEvent()))
                    .toList()
                    .forEach(this::remove);
        }
        loaded = true;
        trim();
    }

    /** Whether a job that is not here is not in Kafka either. */
    synchronized boolean complete() {
        return complete;
    }

    synchronized @Nullable JobSummary latest(String id) {
        NavigableSet<Rank> ranks = byId.get(id);
        return ranks == null ? null : byRank.get(ranks.last());
    }

    synchronized @Nullable JobSummary of(JobSummary.Key request) {
        return byRequest.get(request);
    }

    /** Newest first, and only the latest request of each id. */
    synchronized List<JobSummary> page(@Nullable Rank before, Predicate<JobSummary> wanted, int limit) {
        List<JobSummary> page = new ArrayList<>();
        for (JobSummary job : (before == null ? byRank : byRank.headMap(before, false))
                .descendingMap()
                .values()) {
            if (page.size() == limit) {
                break;
            }
            if (wanted.test(job) && job.equals(latest(job.id()))) {
                page.add(job);
            }
        }
        return page;
    }

    private void trim() {
        while (loaded && byRank.size() > capacity) {
            remove(byRank.firstEntry().getValue());
            complete = false;
        }
    }

    private void remove(JobSummary job) {
        byRequest.remove(job.key());
        byRank.remove(job.rank());
        byId.computeIfPresent(job.id(), (id, ranks) -> ranks.remove(job.rank()) && ranks.isEmpty() ? null : ranks);
    }
}
