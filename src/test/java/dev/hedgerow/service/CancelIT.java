package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.job.Status;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Cancels and limits, on a service with two workers. */
@ExtendWith(SharedService.class)
class CancelIT {
    private final Deployment deployment;
    private final Jobs jobs;

    CancelIT(Deployment deployment) {
        this.deployment = deployment;
        jobs = new Jobs(deployment);
    }

    @Test
    void aRunningJobEndsWithItsBestDecisionAndALaterOneMayReuseItsId() throws Exception {
        deployment.send("solve.control", "junk", new byte[] {'{', 0});
        jobs.send(Jobs.lasting("cancel-running", Jobs.ENDLESS));
        jobs.awaitDecision("cancel-running");
        jobs.send(Paper.request("cancel-beside"));
        assertThat(jobs.result("cancel-beside").status()).isEqualTo(Status.OPTIMAL);

        jobs.cancel("cancel-running");
        assertThat(jobs.result("cancel-running").status()).isEqualTo(Status.CANCELLED);
        assertThat(jobs.result("cancel-running").solution()).containsOnlyKeys("x1", "x2");

        jobs.send(Paper.request("cancel-running"));
        assertThat(jobs.results("cancel-running", 2).get(1).status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void aQueuedJobIsAnsweredWhileEveryWorkerIsBusy() throws Exception {
        List<String> busy = List.of("cancel-busy-1", "cancel-busy-2");
        try {
            for (String id : busy) {
                jobs.send(Jobs.lasting(id, Jobs.ENDLESS));
                jobs.awaitStarts(id, 1);
            }
            jobs.send(Paper.request("cancel-queued"));
            jobs.cancel("cancel-queued");
            assertThat(jobs.result("cancel-queued").status()).isEqualTo(Status.CANCELLED);
            assertThat(jobs.starts("cancel-queued")).isZero();
        } finally {
            for (String id : busy) {
                jobs.cancel(id);
                jobs.result(id);
            }
        }
    }

    @Test
    void aJobEndsAtItsTimeLimit() throws Exception {
        jobs.send(Jobs.lasting("limited", 0.3));
        assertThat(jobs.result("limited").status()).isEqualTo(Status.TIME_LIMIT);
    }
}
