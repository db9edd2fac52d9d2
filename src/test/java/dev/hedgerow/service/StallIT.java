package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hedgerow.service.kafka.Topics;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What the probes, the metrics and the log show when requests go unanswered. */
@ExtendWith(SharedService.class)
class StallIT {
    private static final String LAG = "hedgerow_consumer_lag";
    private static final String AGE = "hedgerow_oldest_request_age_seconds";
    private static final String TAKING = "hedgerow_taking_requests";

    private final Deployment own = new Deployment();
    private final Jobs jobs = new Jobs(own);

    StallIT(Deployment shared) throws IOException {
        own.with("KAFKA_BOOTSTRAP_SERVERS", shared.settings().bootstrapServers());
    }

    @AfterEach
    void stop() {
        own.close();
    }

    @Test
    void lagAndAgeCoverBothTopicsAndOutlastThePriorityTopic() throws Exception {
        Instance instance = own.isolated("aging").launch(Map.of()).awaitReady();
        String priority = Objects.requireNonNull(own.settings().topics().priority());
        long sent = System.nanoTime();

        own.send(priority, "urgent", Jobs.lasting("urgent", Jobs.ENDLESS));
        awaitGauge(instance, AGE, age -> age >= 4);
        assertThat(instance.metric(AGE)).isLessThan((System.nanoTime() - sent) / 1e9);
        jobs.send(Jobs.lasting("ordinary", Jobs.ENDLESS));
        awaitGauge(instance, LAG, lag -> lag == 2);

        try (Admin admin = Admin.create(own.settings().connection())) {
            admin.deleteTopics(List.of(priority)).all().get();
        }
        awaitGauge(instance, LAG, lag -> lag == 1);
        instance.awaitReady();
        awaitGauge(instance, TAKING, taking -> taking == 1);
        assertThat(instance.process().err()).containsOnlyOnce(priority + " has been deleted");

        jobs.cancel("ordinary");
        awaitGauge(instance, LAG, lag -> lag == 0);
        assertThat(instance.metric(AGE)).isZero();
    }

    @Test
    void withoutItsRequestsTopicAnInstanceSaysSoOnceAndIsNotReadyUntilItIsBack() throws Exception {
        Instance instance = own.isolated("deleted").launch(Map.of()).awaitReady();
        Topics topics = own.settings().topics();
        own.awaitCommit(jobs.send(Paper.request("before")));
        awaitGauge(instance, TAKING, taking -> taking == 1);

        try (Admin admin = Admin.create(own.settings().connection())) {

            admin.deleteTopics(List.of(topics.requests())).all().get();
            // No probe is called here, so the instance must notice by itself.
            awaitGauge(instance, TAKING, taking -> taking == 0);
            var readiness = instance.get("/q/health/ready");
            assertThat(readiness.statusCode()).isEqualTo(503);
            assertThat(readiness.body())
                    .containsIgnoringWhitespaces("\"brokerReachable\":true", "\"requestsTopicFound\":false");
            assertThat(instance.get("/q/health/live").statusCode()).isEqualTo(200);

            admin.createTopics(List.of(topics.definition(topics.requests())))
                    .all()
                    .get();
        }
        instance.awaitReady();
        jobs.send(Paper.request("after"));

        assertThat(jobs.results("after", 1)).hasSize(1);
        awaitGauge(instance, TAKING, taking -> taking == 1);
        assertThat(instance.process().err())
                .containsOnlyOnce(topics.requests() + " has been deleted")
                .containsOnlyOnce("Create it again")
                .containsOnlyOnce(topics.requests() + " is back");
    }

    private void awaitGauge(Instance instance, String name, DoublePredicate expected) {
        String group = "group=\"" + own.settings().group() + "\"";
        await(name).atMost(Product.PATIENCE).until(() -> instance.metric(name, group), expected::test);
    }
}
