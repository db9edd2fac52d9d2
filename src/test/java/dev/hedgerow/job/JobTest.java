package dev.hedgerow.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class JobTest {
    @Test
    void pastAThousandEventsTenASecondGetThroughAndSoDoesTheLast() {
        AtomicLong nanos = new AtomicLong();
        List<Progress> events = new ArrayList<>();
        Job job = new Job(events::add, nanos::get);

        for (int millisecond = 0; millisecond < 3_000; millisecond++) {
            nanos.set(TimeUnit.MILLISECONDS.toNanos(millisecond));
            job.report(Progress.of(Phase.SEARCHING));
        }
        job.report(Progress.of(Phase.FINISHED));

        assertThat(events)
                .hasSize(1_000 + 20 + 1)
                .last()
                .extracting(Progress::phase)
                .isEqualTo(Phase.FINISHED);
    }

    @Test
    void aCancelBeforeTheStartCounts() {
        Job job = new Job();
        job.cancel();
        job.start(60);

        assertThatThrownBy(job::checkpoint).extracting("status").isEqualTo(Status.CANCELLED);
    }
}
