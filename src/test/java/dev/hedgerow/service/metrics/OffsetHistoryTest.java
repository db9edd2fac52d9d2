package dev.hedgerow.service.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;

class OffsetHistoryTest {
    private static final long SECOND = 1_000_000_000;

    private final OffsetHistory history = new OffsetHistory();

    @Test
    void anOffsetIsDatedByTheFirstSampleThatHeldIt() {
        history.observe(3, 0);
        history.observe(3, 5 * SECOND);
        history.observe(7, 10 * SECOND);

        assertThat(history.age(2, 30 * SECOND)).hasSeconds(30);
        assertThat(history.age(3, 30 * SECOND)).hasSeconds(20);
        assertThat(history.age(7, 30 * SECOND)).isZero();
    }

    @Test
    void aTopicThatIsCreatedAgainStartsAfresh() {
        history.observe(100, 0);
        history.observe(1, 60 * SECOND);

        assertThat(history.age(0, 65 * SECOND)).hasSeconds(5);
    }

    @Test
    void aWeekOfSamplesStaysBoundedAndUnderstatesNoAgeByMoreThanATenth() {
        long samples = Duration.ofDays(7).toSeconds() / 5;
        for (long i = 0; i < samples; i++) {
            history.observe(i + 1, 5 * i * SECOND);
        }

        assertThat(history.size()).isEqualTo(OffsetHistory.CAPACITY);
        for (long offset = 0; offset < samples; offset++) {
            long seconds = 5 * (samples - offset);
            assertThat(history.age(offset, 5 * samples * SECOND).toSeconds()).isBetween(seconds * 9 / 10, seconds);
        }
    }

    @Test
    void theOffsetToDateIsNeitherDeletedNorAnswered() {
        OffsetAndMetadata commit = new OffsetAndMetadata(4, "answered 5-9 11-11");

        assertThat(ConsumerLag.firstUnanswered(commit, 0)).isEqualTo(4);
        assertThat(ConsumerLag.firstUnanswered(commit, 6)).isEqualTo(10);
        assertThat(ConsumerLag.firstUnanswered(commit, 20)).isEqualTo(20);
    }
}
