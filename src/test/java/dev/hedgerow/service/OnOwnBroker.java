package dev.hedgerow.service;

import dev.hedgerow.service.kafka.Topics;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;

/** Gives a test class a broker, and each of its tests its own topics and group there. */
abstract class OnOwnBroker {
    static Broker broker;

    Deployment deployment;
    Jobs jobs;
    Topics topics;

    @BeforeAll
    static void startBroker() throws IOException {
        broker = new Broker(Map.of());
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void isolate(TestInfo test) throws IOException {
        deployment = new Deployment(broker)
                .isolated(test.getTestMethod().orElseThrow().getName());
        jobs = new Jobs(deployment);
        topics = deployment.settings().topics();
    }

    @AfterEach
    void stopInstances() {
        deployment.close();
    }
}
