package dev.hedgerow.service.worker;

import dev.hedgerow.service.metrics.JobMetrics;
import dev.hedgerow.service.telemetry.JobTrace;
import dev.hedgerow.solve.Result;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.TracerProvider;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.config.ConfigProvider;

/** Opens the {@link Run} of each request. */
@Singleton
class JobRunner {
    private final Publisher publisher;
    private final JobMetrics metrics;
    private final Tracer tracer;

    JobRunner(Publisher publisher, JobMetrics metrics, Tracer tracer) {
        this.publisher = publisher;
        this.metrics = metrics;
        // A disabled SDK still makes up span ids, which would point readers to spans that nobody has.
        boolean disabled = ConfigProvider.getConfig().getValue("quarkus.otel.sdk.disabled", Boolean.class);
        this.tracer = disabled ? TracerProvider.noop().get("hedgerow") : tracer;
    }

    /** Returns when the solve ends. The stage completes when the broker has the result. */
    CompletionStage<Void> run(Task task) {
        return read(task).solve(Double.POSITIVE_INFINITY);
    }

    /** Reads the request on the calling thread. One that cannot be read gives a run that answers with the cause. */
    Run read(Task task) {
        Run run = open(task);
        run.read();
        return run;
    }

    /** Answers a request without reading more of it than its id. */
    CompletionStage<Void> answer(Task task, Result result) {
        return open(task).answer(result);
    }

    private Run open(Task task) {
        return new Run(task, new JobTrace(tracer, task.record()), publisher, metrics);
    }
}
