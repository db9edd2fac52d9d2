package dev.hedgerow.service.worker;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Which offsets are safe to commit. Jobs end in any order, but a commit covers everything before it, so a partition's
 * commit stops at its oldest unanswered request. Not thread-safe.
 */
final class OffsetLedger {
    private final Map<TopicPartition, Account> accounts = new HashMap<>();

    void assign(Collection<TopicPartition> partitions) {
        partitions.forEach(partition -> accounts.putIfAbsent(partition, new Account()));
    }

    void revoke(Collection<TopicPartition> partitions) {
        partitions.forEach(accounts::remove);
    }

    /** Notes an unanswered request. False if its partition is not ours. */
    boolean open(TopicPartition partition, long offset) {
        Account account = accounts.get(partition);
        if (account == null) {
            return false;
        }
        if (account.committed < 0) {
            account.committed = offset;
        }
        account.unanswered.add(offset);
        account.next = offset + 1;
        return true;
    }

    void answer(TopicPartition partition, long offset) {
        Account account = accounts.get(partition);
        if (account != null) {
            account.unanswered.remove(offset);
        }
    }

    /** The safe offset of each partition where the broker has not confirmed that one yet. */
    Map<TopicPartition, OffsetAndMetadata> uncommitted() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        accounts.forEach((partition, account) -> {
            long safe = account.unanswered.isEmpty() ? account.next : account.unanswered.first();
            if (account.committed >= 0 && safe != account.committed) {
                offsets.put(partition, new OffsetAndMetadata(safe));
            }
        });
        return offsets;
    }

    void committed(Map<TopicPartition, OffsetAndMetadata> offsets) {
        offsets.forEach((partition, offset) -> {
            Account account = accounts.get(partition);
            // A confirmation from before a revocation says nothing about an account with no requests yet.
            if (account != null && account.committed >= 0) {
                account.committed = offset.offset();
            }
        });
    }

    private static final class Account {
        final NavigableSet<Long> unanswered = new TreeSet<>();
        long next;
        /** Negative until the first request arrives. */
        long committed = -1;
    }
}
