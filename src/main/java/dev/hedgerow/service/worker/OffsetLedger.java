package dev.hedgerow.service.worker;

import dev.hedgerow.service.kafka.AnsweredRanges;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Which offsets are safe to commit. Jobs end in any order, but a commit covers everything before it, so a partition's
 * commit stops at its oldest unanswered request. Its metadata lists the {@link AnsweredRanges} beyond that, so that the
 * next owner need not repeat them. It must be told of records in the order of their fetch. Not thread-safe.
 */
final class OffsetLedger {
    private static final OffsetAndMetadata START = new OffsetAndMetadata(0);

    private final Map<TopicPartition, Account> accounts = new HashMap<>();

    void assign(Collection<TopicPartition> partitions, Map<TopicPartition, OffsetAndMetadata> commits) {
        partitions.forEach(partition -> accounts.putIfAbsent(
                partition, new Account(Objects.requireNonNullElse(commits.get(partition), START))));
    }

    void revoke(Collection<TopicPartition> partitions) {
        partitions.forEach(accounts::remove);
    }

    /** Notes a request. False if it is not to be run: its partition is not ours, or it has its answer already. */
    boolean open(TopicPartition partition, long offset) {
        Account account = accounts.get(partition);
        if (account == null) {
            return false;
        }

        account.next = offset + 1;
        Map.Entry<Long, Long> range = account.inherited.floorEntry(offset);
        return (range == null || range.getValue() < offset) && account.unanswered.add(offset);
    }

    /** Notes how far the fetch has come. Aborted requests and commit markers take offsets, and need no answer. */
    void reached(TopicPartition partition, long next) {
        Account account = accounts.get(partition);
        if (account != null) {
            account.next = next;
        }
    }

    void answer(TopicPartition partition, long offset) {
        Account account = accounts.get(partition);
        if (account != null) {
            account.unanswered.remove(offset);
        }
    }

    /** The safe commit of each partition from which anything was fetched. */
    Map<TopicPartition, OffsetAndMetadata> safe() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        accounts.forEach((partition, account) -> {
            if (account.next >= 0) {
                offsets.put(partition, account.safe());
            }
        });
        return offsets;
    }

    /** Those of {@link #safe} that the broker has not confirmed yet. */
    Map<TopicPartition, OffsetAndMetadata> uncommitted() {
        Map<TopicPartition, OffsetAndMetadata> offsets = safe();
        accounts.forEach((partition, account) -> offsets.remove(partition, account.committed));
        return offsets;
    }

    void committed(Map<TopicPartition, OffsetAndMetadata> offsets) {
        offsets.forEach((partition, offset) -> {
            Account account = accounts.get(partition);
            // A confirmation from before a revocation says nothing about an account with no requests yet.
            if (account != null && account.next >= 0) {
                account.committed = offset;
            }
        });
    }

    private static final class Account {
        final NavigableSet<Long> unanswered = new TreeSet<>();

        /** What earlier owners answered. */
        final NavigableMap<Long, Long> inherited;

        /** Negative until the first fetch. */
        long next = -1;

        OffsetAndMetadata committed;

        Account(OffsetAndMetadata last) {
            committed = last;
            inherited = AnsweredRanges.read(last);
        }

        OffsetAndMetadata safe() {
            NavigableMap<Long, Long> ranges = new TreeMap<>();
            for (long offset : unanswered) {
                ranges.put(offset + 1, Objects.requireNonNullElse(unanswered.higher(offset), next) - 1);
            }
            inherited.forEach((first, last) -> ranges.merge(Math.max(first, next), last, Math::max));
            return new OffsetAndMetadata(
                    unanswered.isEmpty() ? next : unanswered.first(), AnsweredRanges.write(ranges));
        }
    }
}
