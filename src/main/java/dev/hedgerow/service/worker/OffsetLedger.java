package dev.hedgerow.service.worker;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Which offsets are safe to commit. Jobs end in any order, but a commit covers everything before it, so a partition's
 * commit stops at its oldest unanswered request. The commit's metadata lists the answered ones beyond that, as in
 * {@code answered 5-9 11-11}, so that the next owner need not repeat them. Not thread-safe.
 */
final class OffsetLedger {
    private static final String ANSWERED = "answered";
    private static final Pattern RANGE = Pattern.compile(" (\\d{1,18})-(\\d{1,18})");

    /** Brokers take 4,096 characters by default. Ranges that do not fit are merely run again. */
    private static final int LONGEST_METADATA = 2000;

    private final Map<TopicPartition, Account> accounts = new HashMap<>();

    void assign(Collection<TopicPartition> partitions, Map<TopicPartition, OffsetAndMetadata> commits) {
        partitions.forEach(partition -> accounts.putIfAbsent(partition, new Account(commits.get(partition))));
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
        if (account.next < 0 && account.committed == null) {
            account.committed = new OffsetAndMetadata(offset);
        }
        account.next = offset + 1;
        Map.Entry<Long, Long> range = account.inherited.floorEntry(offset);
        return (range == null || range.getValue() < offset) && account.unanswered.add(offset);
    }

    void answer(TopicPartition partition, long offset) {
        Account account = accounts.get(partition);
        if (account != null) {
            account.unanswered.remove(offset);
        }
    }

    /** The safe commit of each partition where the broker has not confirmed that one yet. */
    Map<TopicPartition, OffsetAndMetadata> uncommitted() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        accounts.forEach((partition, account) -> {
            if (account.next >= 0 && !account.safe().equals(account.committed)) {
                offsets.put(partition, account.safe());
            }
        });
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

        /** The first and last offset of each range that earlier owners answered. */
        final NavigableMap<Long, Long> inherited = new TreeMap<>();

        /** Negative until the first request arrives. */
        long next = -1;

        @Nullable
        OffsetAndMetadata committed;

        Account(@Nullable OffsetAndMetadata last) {
            committed = last;
            if (last != null && last.metadata().startsWith(ANSWERED)) {
                Matcher range = RANGE.matcher(last.metadata());
                while (range.find()) {
                    inherited.put(Long.valueOf(range.group(1)), Long.valueOf(range.group(2)));
                }
            }
        }

        OffsetAndMetadata safe() {
            StringBuilder ranges = new StringBuilder();
            for (long offset : unanswered) {
                append(ranges, offset + 1, Objects.requireNonNullElse(unanswered.higher(offset), next) - 1);
            }
            inherited.forEach((first, last) -> append(ranges, Math.max(first, next), last));
            return new OffsetAndMetadata(
                    unanswered.isEmpty() ? next : unanswered.first(), ranges.isEmpty() ? "" : ANSWERED + ranges);
        }

        private static void append(StringBuilder ranges, long first, long last) {
            if (first <= last && ranges.length() < LONGEST_METADATA) {
                ranges.append(' ').append(first).append('-').append(last);
            }
        }
    }
}
