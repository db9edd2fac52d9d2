package dev.hedgerow.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hedgerow.format.RequestJson;
import dev.hedgerow.job.Status;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.service.client.JobClient;
import dev.hedgerow.solve.Request;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Urgent and large requests, on a broker that creates topics on demand and closes the connection above 1.1 MB. */
class SendersIT {
    private static final String URGENT = "/v1/jobs?priority=true";

    private static Broker broker;
    private static Admin admin;

    @BeforeAll
    static void start() throws Exception {
        broker = new Broker(Map.of(
                "auto.create.topics.enable", "true",
                "socket.request.max.bytes", "1100000",
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "allow.everyone.if.no.acl.found", "true"));
        admin = Admin.create(Map.of("bootstrap.servers", broker.address()));
    }

    @AfterAll
    static void stop() {
        admin.close();
        broker.close();
    }

    @Test
    void everyRouteServesJobsOfBothTopics() throws Exception {
        try (Deployment deployment = deployment("both")) {
            // With one partition each, the first jobs of the two topics share a partition and an offset.
            admin.createTopics(List.of(
                            new NewTopic("both.requests", 1, (short) 1), new NewTopic("both.priority", 1, (short) 1)))
                    .all()
                    .get();
            Api api = serve(deployment);
            assertThat(post(api, "/v1/jobs", Jobs.lasting("ordinary", Jobs.ENDLESS))
                            .has("priority"))
                    .isFalse();
            assertThat(post(api, URGENT, Paper.request("urgent"))
                            .path("priority")
                            .asBoolean())
                    .isTrue();

            assertThat(api.result("urgent").at("/request/topic").asText()).isEqualTo("both.priority");
            assertThat(api.job("ordinary").path("state").asText()).isNotEqualTo("done");
            List<Api.Event> events = api.events("urgent");
            assertThat(api.events("urgent", "Last-Event-ID", events.get(0).id()))
                    .isEqualTo(events.subList(1, events.size()));
            assertThat(api.events("urgent", "Last-Event-ID", "0-0-result")).isEqualTo(events);

            post(api, "/v1/jobs/urgent/reruns?priority=true", "{\"id\": \"rerun\"}".getBytes(UTF_8));
            assertThat(api.result("rerun").path("status").asText()).isEqualTo("optimal");
            assertThat(api.job("rerun").path("priority").asBoolean()).isTrue();
            post(api, URGENT, Jobs.lasting("endless", Jobs.ENDLESS));
            api.delete("/v1/jobs/endless");
            assertThat(api.result("endless").path("status").asText()).isEqualTo("cancelled");
            assertThat(pagedIds(api)).containsExactly("endless", "rerun", "urgent", "ordinary");
            assertThat(api.post("/v1/jobs?priority=yes", Map.of("request", new String(Paper.request("no"), UTF_8)))
                            .body())
                    .contains("true or false");

            Product submit = deployment.run("submit", "--priority", "--json", Paper.FILE);
            assertThat(submit.awaitExit()).as(submit.err()).isZero();
            assertThat(submit.out()).contains("both.priority");
            assertThat(submit.err()).doesNotContain("without priority");
        }
    }

    @Test
    void aJobFromBeforeTheListIsFoundByItsLatestRequest() throws Exception {
        try (Deployment deployment = deployment("old").with("HEDGEROW_LISTED_JOBS", "1")) {
            Api api = serve(deployment);
            Jobs jobs = new Jobs(deployment);
            post(api, "/v1/jobs", Jobs.lasting("reused", Jobs.ENDLESS));
            jobs.awaitStarts("reused", 1);
            post(api, URGENT, Paper.request("reused"));
            jobs.result("reused");
            jobs.cancel("reused");
            jobs.results("reused", 2);
            post(api, "/v1/jobs", Paper.request("later"));

            assertThat(pagedIds(api)).containsExactly("later");
            assertThat(api.job("reused").at("/result/status").asText()).isEqualTo("optimal");
            assertThat(api.get("/v1/jobs/reused/model").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void withoutTheRightOrTheTopicAnUrgentJobIsSentOnceAsAnOrdinaryOne() throws Exception {
        try (Deployment deployment = deployment("lost")) {
            Api api = serve(deployment);
            post(api, URGENT, Paper.request("before"));
            api.result("before");

            var topic = new ResourcePattern(ResourceType.TOPIC, "lost.priority", PatternType.LITERAL);
            var readOnly = new AclBinding(
                    topic, new AccessControlEntry("User:*", "*", AclOperation.READ, AclPermissionType.ALLOW));
            admin.createAcls(List.of(readOnly)).all().get();
            await().atMost(Product.PATIENCE)
                    .until(() -> !admin.describeAcls(readOnly.toFilter())
                            .values()
                            .get()
                            .isEmpty());
            assertThatUrgentJobsFallBack(deployment, api, "denied");
            assertThat(deployment.read("lost.priority", "denied", found -> true))
                    .isEmpty();

            admin.deleteAcls(List.of(readOnly.toFilter())).all().get();
            await().atMost(Product.PATIENCE)
                    .until(() -> admin.describeAcls(readOnly.toFilter())
                            .values()
                            .get()
                            .isEmpty());
            admin.deleteTopics(List.of("lost.priority")).all().get();
            await().atMost(Product.PATIENCE)
                    .until(() -> !admin.listTopics().names().get().contains("lost.priority"));
            assertThatUrgentJobsFallBack(deployment, api, "missing");

            assertThat(api.job("before").at("/result/status").asText()).isEqualTo("optimal");
            assertThat(api.get("/v1/jobs/before/model").statusCode()).isEqualTo(404);
            assertThat(admin.listTopics().names().get()).doesNotContain("lost.priority");
        }
    }

    @Test
    void theLimitOnSizeAppliesToCompressedRequests() throws Exception {
        try (Deployment deployment = deployment("large")) {
            Api api = serve(deployment);
            byte[] table = table("table", 40_000);
            assertThat(table.length).isGreaterThan(1_700_000);
            post(api, "/v1/jobs", table);
            assertThat(api.result("table").path("status").asText()).isEqualTo("optimal");

            // Any two of these in one produce request would close the connection.
            try (JobClient client = JobClient.connect(deployment.settings())) {
                var results = IntStream.range(0, 4)
                        .parallel()
                        .mapToObj(job -> client.submit("key" + job, table, null))
                        .toList();
                for (var result : results) {
                    assertThat(result.get(Product.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                                    .status())
                            .isEqualTo(Status.OPTIMAL);
                }
            }

            var refusal = api.post(table("larger", 80_000));
            assertThat(refusal.statusCode()).isEqualTo(413);
            assertThat(refusal.body()).contains("gzip", "the 1000000 bytes of HEDGEROW_MAX_MESSAGE_BYTES");
        }
    }

    @Test
    void aRequestTooLargeForThePriorityTopicGoesToTheOther() throws Exception {
        try (Deployment deployment = deployment("narrow")) {
            admin.createTopics(List.of(
                            new NewTopic("narrow.priority", 1, (short) 1).configs(Map.of("max.message.bytes", "2000"))))
                    .all()
                    .get();
            Api api = serve(deployment);

            assertThat(post(api, URGENT, table("table", 1000)).get("priority").asBoolean())
                    .isFalse();
            assertThat(api.result("table").path("status").asText()).isEqualTo("optimal");
        }
    }

    private static void assertThatUrgentJobsFallBack(Deployment deployment, Api api, String id) throws Exception {
        assertThat(post(api, URGENT, Paper.request(id)).get("priority").asBoolean())
                .isFalse();
        assertThat(api.result(id).path("status").asText()).isEqualTo("optimal");
        assertThat(deployment.read("lost.requests", id, found -> true)).hasSize(1);

        Product submit = deployment.run("submit", "--priority", Paper.FILE, Paper.FILE);
        assertThat(submit.awaitExit()).as(submit.err()).isZero();
        assertThat(submit.err()).containsOnlyOnce("sent without priority");
    }

    private static List<String> pagedIds(Api api) throws Exception {
        List<String> ids = new ArrayList<>();
        String cursor = "";
        do {
            JsonNode page = Api.json(api.get("/v1/jobs?limit=1&cursor=" + cursor));
            page.path("jobs").forEach(job -> ids.add(job.path("id").asText()));
            cursor = page.path("next").asText();
        } while (!cursor.isEmpty());
        return ids;
    }

    /** Synthetic rows of random digits, which compress about as a real table does. */
    private static byte[] table(String id, int count) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] rows = new double[count][];
        Arrays.setAll(
                rows,
                row -> random.doubles(3, 1, 5)
                        .map(value -> Math.rint(value * 1e12) / 1e12)
                        .toArray());
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("a"))
                .variable(Variable.named("b"))
                .atMost("total", Map.of("a", 1.0, "b", 1.0), 5)
                .build();
        return RequestJson.write(Request.of(model, Observations.ofRows(List.of("a", "b", "y"), rows))
                .withId(id));
    }

    private static JsonNode post(Api api, String path, byte[] body) throws Exception {
        var response = api.call(
                "POST", path, HttpRequest.BodyPublishers.ofByteArray(body), "Content-Type", "application/json");
        assertThat(response.statusCode()).as(response.body()).isEqualTo(202);
        return Api.json(response);
    }

    private static Deployment deployment(String prefix) throws IOException {
        return new Deployment(broker).isolated(prefix).with("HEDGEROW_MAX_MESSAGE_BYTES", "1000000");
    }

    private static Api serve(Deployment deployment) throws IOException {
        return new Api(deployment.launch(Map.of()).awaitReady().httpPort());
    }
}
