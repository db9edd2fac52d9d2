package dev.hedgerow.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrewTest {
    private static final long MUCH = Long.MAX_VALUE;

    @Test
    void everyPartRunsOnceAndNoLaneIsUsedTwiceAtATime() {
        AtomicIntegerArray runs = new AtomicIntegerArray(10_000);
        AtomicIntegerArray busy = new AtomicIntegerArray(4);
        new Crew(4).forEach(runs.length(), MUCH, (lane, index) -> {
            assertThat(busy.incrementAndGet(lane)).isOne();
            runs.incrementAndGet(index);
            busy.decrementAndGet(lane);
        });
        assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(1);
    }

    @Test
    void aHelpersFaultReachesTheCaller() {
        CompletableFuture<Boolean> helped = new CompletableFuture<>();
        assertThatThrownBy(() -> new Crew(2).forEach(2, MUCH, (lane, index) -> {
                    if (lane == 0) {
                        helped.join();
                    } else {
                        helped.complete(true);
                        throw new ArithmeticException("from the helper");
                    }
                }))
                .hasMessage("from the helper");
    }
}
