package dev.hedgerow.service;

import static dev.hedgerow.service.Api.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.format.Schemas;
import dev.hedgerow.solve.Result;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedService.class)
class HttpIT {
    private final Jobs kafka;
    private final Api api;

    HttpIT(Deployment deployment) {
        kafka = new Jobs(deployment);
        api = new Api(deployment.settings().httpPort());
    }

    @Test
    void anyIdComesBackAtItsLocation() throws Exception {
        for (String id : Arrays.asList("http plain", "a/../b?c#d;e %2F+\u00e9\r\nX: 1", "..", null)) {
            HttpResponse<String> accepted = api.post(Paper.request(id));
            assertThat(accepted.statusCode()).isEqualTo(202);
            JsonNode job =
                    json(api.get(accepted.headers().firstValue("Location").orElseThrow()));
            assertThat(job.path("id").asText())
                    .isNotEmpty()
                    .isEqualTo(id == null ? json(accepted).path("id").asText() : id);
        }
    }

    @Test
    void aLateReaderGetsAllEventsAndResumesFromAnyOfThem() throws Exception {
        kafka.send(Paper.request("http-late"));
        kafka.result("http-late");

        List<Api.Event> events = api.events("http-late");
        Api.Event last = events.get(events.size() - 1);
        assertThat(events)
                .extracting(event -> event.data().path("phase").asText(event.name()))
                .containsExactly("started", "estimating", "searching", "searching", "searching", "finished", "result");
        assertThat(last.data().path("objective").asDouble()).isCloseTo(Paper.OBJECTIVE, within(1e-5));
        assertThat(api.job("http-late").path("result")).isEqualTo(last.data());
        assertThat(api.events("http-late", "Last-Event-ID", events.get(2).id())).isEqualTo(events.subList(3, 7));
        assertThat(api.get("/v1/jobs/http-late/events", "Last-Event-ID", last.id())
                        .statusCode())
                .isEqualTo(204);
    }

    @Test
    void aCancelEndsTheStreamAndTheIdThenMeansItsNextRequest() throws Exception {
        api.post(Jobs.lasting("http-long", Jobs.ENDLESS));
        FutureTask<JsonNode> watching = new FutureTask<>(() -> api.result("http-long"));
        new Thread(watching).start();
        kafka.awaitDecision("http-long");
        assertThat(api.job("http-long").path("state").asText()).isEqualTo("running");
        assertThat(ids("/v1/jobs?status=running")).contains("http-long");
        assertProblem(api.get("/v1/jobs/http-long/result.csv"), 409, "running");
        assertProblem(api.get("/v1/jobs/http-long/report"), 409, "running");

        assertThat(api.delete("/v1/jobs/http-long").statusCode()).isEqualTo(202);
        assertThat(watching.get().path("status").asText()).isEqualTo("cancelled");
        assertThat(ids("/v1/jobs?status=cancelled")).contains("http-long");

        api.post(Paper.request("http-long"));
        assertThat(api.result("http-long").path("status").asText()).isEqualTo("optimal");
        assertThat(ids("/v1/jobs?status=cancelled")).doesNotContain("http-long");
    }

    @Test
    void pagesRunFromTheNewestWithNoGapOrRepeat() throws Exception {
        for (int job = 0; job < 5; job++) {
            kafka.send(Paper.request("http-page" + job));
        }
        JsonNode first = json(api.get("/v1/jobs?limit=3"));
        assertThat(ids("/v1/jobs?limit=3")).containsExactly("http-page4", "http-page3", "http-page2");
        assertThat(ids("/v1/jobs?limit=2&cursor=" + first.path("next").asText()))
                .containsExactly("http-page1", "http-page0");
    }

    @Test
    void filesBecomeAJobWhoseNamesStayTextInItsCsv() throws Exception {
        String id = "http \"files\"";
        HttpResponse<String> accepted = api.post(Map.of(
                "model", "ROWS\n N gain\nCOLUMNS\n =1+1 gain -2\n x gain 0\nBOUNDS\n UP b =1+1 3\n UP b x 4\nENDATA",
                "data", "x;y\n1;-1,5\n2;-3\n4;-6",
                "request", "{\"id\": \"http \\\"files\\\"\"}"));
        assertThat(accepted.statusCode()).as(accepted.body()).isEqualTo(202);

        assertThat(api.result(id).path("objective").asDouble()).isCloseTo(-2 * 3 - 1.5 * 4, within(1e-9));
        assertThat(json(api.get(Api.path(id) + "/model"))
                        .at("/variables/0/name")
                        .asText())
                .isEqualTo("=1+1");
        HttpResponse<String> csv = api.get(Api.path(id) + "/result.csv");
        assertThat(csv.body()).contains("\r\n'=1+1,3.0,");
        assertThat(csv.headers().firstValue("Content-Disposition"))
                .hasValue("attachment; filename=\"http_files_.csv\"");
    }

    @Test
    void aBadRequestGetsTheMessageThatKafkaWouldGive() throws Exception {
        String collinear = """
                {"model": {"sense": "maximize", "variables": [{"name": "a"}, {"name": "b"}]},
                 "observations": {"csv": "a,b,y\\n1,2,3\\n2,4,5\\n3,6,9\\n4,8,9"}}""";
        for (String bad : List.of("{\"modle\": 1}", "[", collinear)) {
            String id = "http-bad" + bad.length();
            kafka.deployment().send(id, bad.getBytes(UTF_8));
            Result.Fault fault = kafka.result(id).error();

            HttpResponse<String> response = api.post(bad.getBytes(UTF_8));
            assertProblem(response, 400, fault.message());
            assertThat(json(response).path("path").asText()).isEqualTo(fault.path());
            assertThat(api.job(id).path("status").asText()).isEqualTo("rejected");
        }
    }

    @Test
    void wrongCallsAreProblems() throws Exception {
        byte[] oversized = new byte[(16 << 20) + 1];
        assertProblem(api.post(oversized), 413, "16,777,216");
        assertProblem(
                api.call(
                        "POST",
                        "/v1/jobs",
                        HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(oversized)),
                        "Content-Type",
                        "application/json"),
                413,
                "16,777,216");
        assertProblem(api.post(Map.of("modle", "x")), 400, "Did you mean \"model\"");
        assertProblem(api.get("/v1/jobs/nobody"), 404, "nobody");
        assertProblem(api.get("/v1/jobs/nobody/events"), 404, "nobody");
        assertProblem(api.delete("/v1/jobs/nobody"), 404, "nobody");
        assertProblem(api.get("/v1/jobs?limit=0"), 400, "limit");
        assertProblem(api.get("/v1/jobs?status=fine"), 400, "queued");
        assertProblem(api.get("/v1/jobs?cursor=x"), 400, "cursor");
        assertProblem(api.delete("/v1/jobs"), 405, "GET, POST");
    }

    @Test
    void everyExampleSolves() throws Exception {
        List<String> names = json(api.get("/v1/examples")).findValuesAsText("name");
        assertThat(names).hasSize(5);
        for (String name : names) {
            var request = (ObjectNode) json(api.get("/v1/examples/" + name));
            api.post(request.put("id", "http-" + name).toString().getBytes(UTF_8));
            assertThat(api.result("http-" + name).path("status").asText())
                    .isEqualTo(name.equals("fertiliser") ? "best_found" : "optimal");
        }
    }

    @Test
    void aSmoothJobReportsItsProgressAndEveryViewOfItsResult() throws Exception {
        String id = "http-smooth";
        var request = (ObjectNode) json(api.get("/v1/examples/fertiliser"));
        api.post(request.put("id", id).toString().getBytes(UTF_8));

        List<Api.Event> events = api.events(id);
        JsonNode result = events.get(events.size() - 1).data();
        assertThat(events)
                .allSatisfy(event -> assertThat(Schemas.faults(
                                event.name(), event.data().toString().getBytes(UTF_8)))
                        .isEmpty())
                .extracting(event -> event.data().path("phase").asText(event.name()))
                .containsSubsequence("started", "estimating", "searching", "annealing", "finished", "result");
        assertThat(result.at("/claim/kind").asText()).isEqualTo("guarantee");
        assertThat(result.at("/solution/nitrogen").asDouble()).isBetween(130.0, 170.0);
        assertThat(kafka.result(id).curves()).containsOnlyKeys("nitrogen", "phosphate");
        assertThat(api.job(id).at("/display/method").asText()).contains("smooth");
        assertThat(api.get(Api.path(id) + "/result.csv").body()).contains("\r\nwheat,8.", "\r\nnitrogen,1");
        for (String view : List.of("/report", "/data", "/model")) {
            assertThat(api.get(Api.path(id) + view).statusCode()).as(view).isEqualTo(200);
        }
    }

    @Test
    void everyPathAndSchemaThatOpenApiNamesIsServed() throws Exception {
        api.post(api.get("/v1/examples/media")
                .body()
                .replaceFirst("\\{", "{\"id\":\"http-openapi\",")
                .getBytes(StandardCharsets.UTF_8));
        api.result("http-openapi");
        JsonNode document = json(api.get("/q/openapi"));
        List<String> paths = new ArrayList<>();
        document.path("paths")
                .propertyStream()
                .filter(path -> path.getValue().has("get"))
                .forEach(path -> paths.add(path.getKey()));
        document.findValuesAsText("$ref").stream()
                .filter(ref -> ref.startsWith("/"))
                .forEach(paths::add);

        assertThat(paths).contains("/v1/jobs/{id}/events", "/v1/schemas/result.schema.json");
        for (String path : paths) {
            assertThat(api.get(path.replace("{id}", "http-openapi").replace("{name}", "paper"))
                            .statusCode())
                    .as(path)
                    .isEqualTo(200);
        }
    }

    @Test
    void everySchemaThatAsyncApiNamesIsServed() throws Exception {
        List<String> schemas = json(api.get("/q/asyncapi")).findValuesAsText("$ref").stream()
                .filter(ref -> !ref.startsWith("#"))
                .toList();

        assertThat(schemas).hasSize(4).contains("/v1/schemas/control.schema.json");
        for (String path : schemas) {
            assertThat(api.get(path).statusCode()).as(path).isEqualTo(200);
        }
    }

    @Test
    void aTakenNameGetsANumberAndOnlyColumnsLeftOutOnPurposeGetNoWarning() throws Exception {
        String model = "Maximize\n y: 0 x\nSubject To\n most: x <= 3\nEnd";
        String table = "x,note,size,y\n1,a,7,2.1\n2,b,3,3.9\n3,c,9,6.2\n4,d,1,7.8\n";
        String route = "/v1/jobs?name=http-named";
        api.post(route, Map.of("model", model, "data", table, "left-out", "[\"note\", \"size\"]"));
        api.post(route, Map.of("model", model, "data", table, "left-out", "[\"note\"]"));

        assertThat(api.result("http-named").findValuesAsText("code")).doesNotContain("unused_column");
        assertThat(api.result("http-named (2)").findValuesAsText("code")).contains("unused_column");
        assertProblem(api.post(route, Map.of("model", model, "data", table, "left-out", "note")), 400, "JSON array");
    }

    @Test
    void aTableWithNoModelIsPreviewedWithRangesThatLeaveOutItsTotal() throws Exception {
        String table = "day,tv,sales\n2025-01-06,1,10\n2025-01-13,2,30\n2025-01-20,6,35\nTotal,9,75\n";

        JsonNode preview = json(api.post("/v1/previews", Map.of("data", table)));

        assertThat(preview.at("/columns/0/dates").asBoolean()).isTrue();
        assertThat(preview.at("/ranges/tv").valueStream().map(JsonNode::asDouble))
                .containsExactly(1.0, 3.0, 6.0);
    }

    @Test
    void theDataOfAnAutoJobAreDrawnWithTheFitThatWasChosen() throws Exception {
        var request = (ObjectNode) json(api.get("/v1/examples/fertiliser"));
        request.putObject("method").put("auto", true);
        api.post(request.put("id", "http-auto").toString().getBytes(UTF_8));
        var used = (ObjectNode) api.result("http-auto").path("method");
        request.set("method", used.put("auto", false));
        api.post(request.put("id", "http-stated").toString().getBytes(UTF_8));
        api.result("http-stated");

        assertThat(used.path("shape").asText()).isEqualTo("smooth");
        assertThat(json(api.get("/v1/jobs/http-auto/data")).path("tables"))
                .isEqualTo(json(api.get("/v1/jobs/http-stated/data")).path("tables"));
    }

    @Test
    void theListSaysWhereNoGainIsShown() throws Exception {
        String model = "Maximize\n y: 0 x\nSubject To\n most: x <= 4\nEnd";
        String table = "x,y\n1,2\n2,-3\n3,4\n4,-1\n1,-2\n3,-3\n2,3\n4,2\n";
        api.post(
                Map.of("model", model, "data", table, "request", "{\"id\": \"http-no-gain\", \"baseline\": \"mean\"}"));
        api.result("http-no-gain");

        assertThat(api.job("http-no-gain").at("/display/badge/label").asText()).isEqualTo("No gain shown");
        assertThat(ids("/v1/jobs?status=guaranteed")).doesNotContain("http-no-gain");
    }

    private List<String> ids(String path) throws Exception {
        return json(api.get(path))
                .path("jobs")
                .valueStream()
                .map(job -> job.path("id").asText())
                .toList();
    }

    private static void assertProblem(HttpResponse<String> response, int status, String detail) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        assertThat(json(response).path("detail").asText()).contains(detail);
    }

    @Test
    void aFinishedJobHasAReportAndItsWordsInTheList() throws Exception {
        api.post(Paper.request("http-report"));
        api.result("http-report");

        JsonNode report = json(api.get("/v1/jobs/http-report/report"));
        assertThat(report.path("sections").findValuesAsText("id"))
                .startsWith("decision", "answer")
                .endsWith("proof");
        assertThat(report.at("/facts/Objective").asText())
                .startsWith("10.7")
                .isEqualTo(api.job("http-report").at("/display/value").asText());
        assertThat(ids("/v1/jobs?status=guaranteed")).contains("http-report");
        assertThat(ids("/v1/jobs?status=in_doubt")).doesNotContain("http-report");
        assertThat(api.job("http-report").at("/display/method").asText()).isEqualTo("least squares, F region, at 95%");
    }
}
