package dev.hedgerow.service.control;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CancellationsTest {
    private final Cancellations cancellations = new Cancellations();

    @Test
    void aCancelCoversOnlyItsIdAndOnlyUpToItsTime() {
        cancellations.add("a", 10);
        cancellations.add("b", 20);
        cancellations.add("a", 5);
        assertThat(cancellations.covers(() -> "a", 10)).isTrue();
        assertThat(cancellations.covers(() -> "a", 11)).isFalse();
        assertThat(cancellations.covers(() -> "c", 1)).isFalse();
    }

    @Test
    void theOldestAreForgottenPastTheCapacity() {
        for (int id = 0; id <= Cancellations.CAPACITY; id++) {
            cancellations.add("job" + id, 10);
        }
        assertThat(cancellations.covers(() -> "job0", 1)).isFalse();
        assertThat(cancellations.covers(() -> "job1", 1)).isTrue();
    }
}
