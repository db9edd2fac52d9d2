package dev.hedgerow.service.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobIndexTest {
    private static final MessageFields OPTIMAL =
            new MessageFields(true, "optimal", null, 1.0, MethodName.DEFAULT, null);
    private static final MessageFields SEARCHING =
            new MessageFields(true, null, "again", 0.5, MethodName.DEFAULT, null);

    private final JobIndex index = new JobIndex(3);

    @Test
    void aResultMayComeBeforeItsRequestAndARepeatChangesNothing() {
        index.update(queued("a", 0, 50), job -> job.answered(new RecordPosition(1, 1), OPTIMAL));
        index.update(queued("a", 0, 10), job -> job.requested(10, MethodName.DEFAULT));
        index.update(queued("a", 0, 60), job -> job.progressed("{}", SEARCHING));
        index.update(queued("a", 0, 70), job -> job.answered(new RecordPosition(1, 2), SEARCHING));

        assertThat(index.page(null, job -> true, 9))
                .containsExactly(new JobSummary(
                        "a",
                        new RecordPosition(0, 0),
                        10,
                        MethodName.DEFAULT,
                        null,
                        1.0,
                        "optimal",
                        new RecordPosition(1, 1),
                        null,
                        MethodName.DEFAULT));
    }

    @Test
    void aLateResultOfAnEarlierRequestDoesNotAnswerAReusedId() {
        index.update(queued("a", 0, 10), job -> job);
        index.update(queued("a", 1, 20), job -> job);
        index.update(queued("a", 0, 30), job -> job.answered(new RecordPosition(1, 1), OPTIMAL));
        assertThat(index.latest("a").state()).isEqualTo("queued");
        assertThat(index.page(null, job -> true, 9)).hasSize(1);
    }

    @Test
    void aJobWhoseResultMayBeUnreadIsNotShownAsUnfinished() {
        index.update(queued("old", 0, 10), job -> job.progressed("{}", SEARCHING));
        index.update(queued("finished", 1, 30), job -> job.progressed("{\"status\": \"optimal\"}", OPTIMAL));
        index.update(queued("new", 2, 30), job -> job);
        index.loaded(OptionalLong.of(20));
        assertThat(index.page(null, job -> true, 9)).extracting(JobSummary::id).containsExactly("new");
    }

    @Test
    void pastItsCapacityTheOldestGoAndItSaysSo() {
        index.loaded(OptionalLong.empty());
        IntStream.range(0, 3).forEach(job -> index.update(queued("job" + job, job, job), same -> same));
        assertThat(index.complete()).isTrue();
        index.update(queued("job3", 3, 3), same -> same);
        assertThat(index.complete()).isFalse();
        assertThat(index.page(null, job -> true, 9)).extracting(JobSummary::id).containsExactly("job3", "job2", "job1");
    }

    private static JobSummary queued(String id, long offset, long time) {
        return JobSummary.queued(id, new RecordPosition(0, offset), time, MethodName.DEFAULT);
    }

    @Test
    void jobsAtOnePartitionAndOffsetStayApartAcrossTopicsAndARecreatedPriorityTopic() {
        index.update(queued("ordinary", 0, 10), job -> job);
        index.update(JobSummary.queued("urgent", new RecordPosition(0, 0, true), 10, MethodName.DEFAULT), job -> job);
        index.update(JobSummary.queued("anew", new RecordPosition(0, 0, true), 20, MethodName.DEFAULT), job -> job);

        assertThat(index.page(null, job -> true, 9))
                .extracting(JobSummary::id)
                .containsExactly("anew", "urgent", "ordinary");
    }
}
