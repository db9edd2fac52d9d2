package dev.hedgerow.service.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hedgerow.job.Status;
import dev.hedgerow.service.Deployment;
import dev.hedgerow.service.Paper;
import dev.hedgerow.service.SharedService;
import dev.hedgerow.service.attempts.Attempts;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.metrics.JobMetrics;
import dev.hedgerow.service.telemetry.JobTrace;
import dev.hedgerow.solve.Result;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.trace.TracerProvider;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedService.class)
class SolveGuardIT {
    @Test
    void aResultThatCannotBeWrittenIsAnsweredAsFailed(Deployment deployment) throws Exception {
        ServiceSettings settings = deployment.settings();
        JobMetrics metrics = new JobMetrics(new SimpleMeterRegistry(), settings);
        List<Result> written = new ArrayList<>();
        Publisher shortOfMemory = new Publisher(null, settings, metrics) {
            @Override
            Uni<Result> result(HeldRequest task, List<Header> context, Result result) {
                if (result.solution() != null) {
                    throw new OutOfMemoryError("Java heap space");
                }
                written.add(result);
                return Uni.createFrom().item(result);
            }
        };
        HeldRequest task = new HeldRequest(
                new ConsumerRecord<>(settings.topics().requests(), 0, 0, null, Paper.request("large")), Lane.ORDINARY);
        JobTrace trace = new JobTrace(TracerProvider.noop().get("test"), task.record());

        try (Attempts attempts = new Attempts(settings, record -> CompletableFuture.completedFuture(null))) {
            attempts.assign(List.of(task.partition()));
            new SolveGuard(
                            held -> new JobRun(held, trace, shortOfMemory, metrics),
                            attempts,
                            MemoryBudget.ofThisProcess(),
                            60)
                    .run(task, need -> true)
                    .orElseThrow()
                    .toCompletableFuture()
                    .get();
        }

        assertThat(written).extracting(Result::id, Result::status).containsExactly(tuple("large", Status.FAILED));
        assertThat(written.get(0).error().message()).contains("OutOfMemoryError");
    }
}
