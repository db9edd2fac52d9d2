package dev.hedgerow.service.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private final Schedule schedule = new Schedule(new Need(100, 100, false));
    private int offsets;

    @Test
    void aJobWaitsUntilItsMemoryIsFree() {
        Task first = add(heap(60));
        Task second = add(heap(60));
        assertThat(startAll()).containsExactly(first);
        schedule.finish(first);
        assertThat(startAll()).containsExactly(second);
    }

    @Test
    void nativeMemoryCountsToo() {
        Task first = add(new Need(1, 60, false));
        add(new Need(1, 60, false));
        assertThat(startAll()).containsExactly(first);
    }

    @Test
    void smallJobsPassABigOneWithoutDelayingIt() {
        Task running = add(heap(30));
        Task big = add(heap(80));
        Task small = add(heap(15));
        add(heap(15));
        assertThat(startAll()).containsExactly(running, small);
        schedule.finish(running);
        assertThat(startAll()).containsExactly(big);
    }

    @Test
    void aJobThatMustRunAloneIsPassedOnlyWhileItWouldWaitAnyway() {
        Task running = add(heap(1));
        Task alone = add(Need.SOLITUDE);
        Task passing = add(heap(1));
        assertThat(startAll()).containsExactly(running, passing);

        schedule.finish(running);
        Task late = add(heap(1));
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
        Task running = add(heap(50));
        Task grown = add(heap(1));
        startAll();
        Task later = add(heap(50));

        assertThat(schedule.resize(grown, heap(70))).isFalse();
        schedule.putBack(grown);
        assertThat(startAll()).isEmpty();
        schedule.finish(running);
        assertThat(startAll()).containsExactly(grown);
        assertThat(schedule.resize(grown, heap(70))).isTrue();
        schedule.finish(grown);
        assertThat(startAll()).containsExactly(later);
    }

    private static Need heap(long bytes) {
        return new Need(bytes, 0, false);
    }

    private Task add(Need need) {
        Task task = new Task(new ConsumerRecord<>("requests", 0, offsets++, null, new byte[1]));
        schedule.add(task, need);
        return task;
    }

    private List<Task> startAll() {
        return Stream.generate(schedule::next).takeWhile(Objects::nonNull).toList();
    }
}
