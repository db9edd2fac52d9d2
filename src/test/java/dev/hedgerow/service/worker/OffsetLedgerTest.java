package dev.hedgerow.service.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OffsetLedgerTest {
    private static final TopicPartition PARTITION = new TopicPartition("requests", 0);

    private final OffsetLedger ledger = new OffsetLedger();

    @BeforeEach
    void openThreeRequestsWithAGapInTheirOffsets() {
        ledger.assign(List.of(PARTITION), Map.of());
        List.of(5, 6, 9).forEach(offset -> ledger.open(PARTITION, offset));
    }

    @Test
    void commitsStopAtTheOldestUnansweredRequest() {
        ledger.answer(PARTITION, 6);
        assertThat(ledger.uncommitted().get(PARTITION).offset()).isEqualTo(5);
        ledger.answer(PARTITION, 5);
        assertThat(ledger.uncommitted()).isEqualTo(at(9));
        ledger.answer(PARTITION, 9);
        assertThat(ledger.uncommitted()).isEqualTo(at(10));
    }

    @Test
    void anOffsetIsOfferedUntilTheBrokerConfirmsIt() {
        ledger.answer(PARTITION, 5);
        ledger.answer(PARTITION, 6);
        assertThat(ledger.uncommitted()).isEqualTo(at(9));
        assertThat(ledger.uncommitted()).isEqualTo(at(9));
        ledger.committed(at(9));
        assertThat(ledger.uncommitted()).isEmpty();
    }

    @Test
    void aRevokedPartitionTakesNoRequests() {
        ledger.revoke(List.of(PARTITION));
        assertThat(ledger.open(PARTITION, 10)).isFalse();
    }

    @Test
    void aLateConfirmationDoesNotRewindAPartitionThatCameBack() {
        ledger.revoke(List.of(PARTITION));
        ledger.assign(List.of(PARTITION), Map.of());
        ledger.committed(at(6));
        assertThat(ledger.uncommitted()).isEmpty();
    }

    @Test
    void laterOwnersSkipWhatWasAnsweredBehindALongJob() {
        ledger.answer(PARTITION, 9);
        OffsetLedger second = new OffsetLedger();
        second.assign(List.of(PARTITION), ledger.uncommitted());
        assertThat(second.open(PARTITION, 5)).isTrue();
        second.answer(PARTITION, 5);

        OffsetLedger third = new OffsetLedger();
        third.assign(List.of(PARTITION), second.uncommitted());
        assertThat(Stream.of(6, 9, 10).filter(offset -> third.open(PARTITION, offset)))
                .containsExactly(6, 10);
    }

    private static Map<TopicPartition, OffsetAndMetadata> at(long offset) {
        return Map.of(PARTITION, new OffsetAndMetadata(offset));
    }
}
