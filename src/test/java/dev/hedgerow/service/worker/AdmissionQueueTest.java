package dev.hedgerow.service.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class AdmissionQueueTest {
    private final AdmissionQueue schedule = new AdmissionQueue(new Resources(100, 100, false));
    private int offsets;

    @Test
    void aJobWaitsUntilItsMemoryIsFree() {
        HeldRequest first = add(heap(60));
        HeldRequest second = add(heap(60));
        assertThat(startAll()).containsExactly(first);
        schedule.finish(first);
        assertThat(startAll()).containsExactly(second);
    }

    @Test
    void aStreamOfUrgentJobsLetsAnOrdinaryOneThroughNowAndThen() {
        List<HeldRequest> ordinary = List.of(add(heap(1)), add(heap(1)));
        for (int k = 0; k < 50; k++) {
            schedule.add(
                    new HeldRequest(new ConsumerRecord<>("priority", 0, k, null, new byte[1]), Lane.URGENT), heap(1));
        }

        assertThat(startAll().stream()
                        .map(task -> task.lane() == Lane.URGENT ? "u" : "o")
                        .collect(Collectors.joining()))
                .isEqualTo(("u".repeat(16) + "o").repeat(ordinary.size()) + "u".repeat(18));
    }

    @Test
    void nativeMemoryCountsToo() {
        HeldRequest first = add(new Resources(1, 60, false));
        add(new Resources(1, 60, false));
        assertThat(startAll()).containsExactly(first);
    }

    @Test
    void smallJobsPassABigOneWithoutDelayingIt() {
        HeldRequest running = add(heap(30));
        HeldRequest big = add(heap(80));
        HeldRequest small = add(heap(15));
        add(heap(15));
        assertThat(startAll()).containsExactly(running, small);
        schedule.finish(running);
        assertThat(startAll()).containsExactly(big);
    }

    @Test
    void aJobThatMustRunAloneIsPassedOnlyWhileItWouldWaitAnyway() {
        HeldRequest running = add(heap(1));
        HeldRequest alone = add(Resources.SOLITUDE);
        HeldRequest passing = add(heap(1));
        assertThat(startAll()).containsExactly(running, passing);

        schedule.finish(running);
        HeldRequest late = add(heap(1));
        assertThat(startAll()).isEmpty();
        schedule.finish(passing);
        assertThat(startAll()).containsExactly(alone);
        assertThat(schedule.resize(alone, heap(5))).isTrue();
        assertThat(startAll()).isEmpty();
        schedule.finish(alone);
        assertThat(startAll()).containsExactly(late);
    }

    @Test
    void aJobThatProvesBiggerThanIsFreeKeepsItsPlace() {
        HeldRequest running = add(heap(50));
        HeldRequest grown = add(heap(1));
        startAll();
        HeldRequest later = add(heap(50));

        assertThat(schedule.resize(grown, heap(70))).isFalse();
        schedule.putBack(grown);
        assertThat(startAll()).isEmpty();
        schedule.finish(running);
        assertThat(startAll()).containsExactly(grown);
        assertThat(schedule.resize(grown, heap(70))).isTrue();
        schedule.finish(grown);
        assertThat(startAll()).containsExactly(later);
    }

    private static Resources heap(long bytes) {
        return new Resources(bytes, 0, false);
    }

    private HeldRequest add(Resources need) {
        HeldRequest task =
                new HeldRequest(new ConsumerRecord<>("requests", 0, offsets++, null, new byte[1]), Lane.ORDINARY);
        schedule.add(task, need);
        return task;
    }

    private List<HeldRequest> startAll() {
        return Stream.generate(() -> schedule.next(false))
                .takeWhile(Objects::nonNull)
                .toList();
    }
}
