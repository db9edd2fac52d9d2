package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LifecycleIT {
    private static final int TERMINATED = 143;

    @Test
    void theDemoSolvesTheExampleAndItsLogOutlivesIt() throws Exception {
        try (Deployment deployment = new Deployment()) {
            Product demo = deployment.run("demo", "--exit");
            assertThat(demo.awaitExit()).as(demo.err()).isZero();
            assertThat(demo.out()).contains("at least 10.73,", "5.015", "2.993");
            assertThat(demo.err()).doesNotContain("ERROR", "WARN");

            Product service = deployment.serve();
            // With the same key this follows the demo's request, which would be answered twice had it no commit.
            deployment.awaitCommit(deployment.send("example", Paper.request("after-restart")));
            assertThat(deployment.read("solve.results", "example", records -> true))
                    .hasSize(1);

            assertThat(service.terminate()).isEqualTo(TERMINATED);
            assertThat(service.out()).isEmpty();
            assertThat(service.err()).doesNotContain("ERROR", "WARN");
            Path log = deployment.settings().dataDirectory().resolve("kafka");
            assertThat(log.resolve(".kafka_cleanshutdown")).exists();
        }
    }
}
