package dev.hedgerow.service;

import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.worker.RequestIntake;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready means that a request sent now would be taken. Busy workers do not make an instance unready. */
@Readiness
@Singleton
class WorkerReadiness implements HealthCheck {
    private static final int TIMEOUT_MILLIS = 2000;

    private final RequestIntake intake;
    private final Admin admin;

    WorkerReadiness(ServiceSettings settings, @Identifier("request-intake") RequestIntake intake) {
        this.intake = intake;
        this.admin = Admin.create(settings.connection());
    }

    @Override
    public HealthCheckResponse call() {
        boolean taking = intake.takingRequests();
        boolean reachable = brokerAnswers();
        return HealthCheckResponse.named("worker")
                .status(taking && reachable)
                .withData("takingRequests", taking)
                .withData("brokerReachable", reachable)
                .build();
    }

    @PreDestroy
    void close() {
        admin.close(Duration.ZERO);
    }

    private boolean brokerAnswers() {
        try {
            admin.describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MILLIS))
                    .clusterId()
                    .get();
            return true;
        } catch (ExecutionException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
