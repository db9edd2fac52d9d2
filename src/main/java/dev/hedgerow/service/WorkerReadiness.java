package dev.hedgerow.service;

import dev.hedgerow.service.metrics.JobMetrics;
import dev.hedgerow.service.metrics.RequestTopics;
import dev.hedgerow.service.worker.RequestIntake;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready means that a request sent now would be taken. Busy workers do not make an instance unready. */
@Readiness
@Singleton
class WorkerReadiness implements HealthCheck {
    private final RequestIntake intake;
    private final RequestTopics topics;

    WorkerReadiness(@Identifier("request-intake") RequestIntake intake, RequestTopics topics) {
        this.intake = intake;
        this.topics = topics;
    }

    /** The gauge uses the broker's last answer, so that a scrape never waits for Kafka. */
    void export(@Observes StartupEvent event, JobMetrics metrics) {
        metrics.watchInGroup(
                "hedgerow.taking.requests",
                "1 if this instance is ready to take requests, else 0",
                () -> ready(topics.latest()) ? 1 : 0);
    }

    @Override
    public HealthCheckResponse call() {
        RequestTopics.State state = topics.check();
        return HealthCheckResponse.named("worker")
                .status(ready(state))
                .withData("takingRequests", intake.takingRequests())
                .withData("brokerReachable", state.brokerReachable())
                .withData("requestsTopicFound", state.requestsTopicFound())
                .build();
    }

    private boolean ready(RequestTopics.State state) {
        return intake.takingRequests() && state.requestsTopicFound();
    }
}
