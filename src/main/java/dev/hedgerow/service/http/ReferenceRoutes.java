package dev.hedgerow.service.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.hedgerow.format.RequestOption;
import dev.hedgerow.job.Words;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What is the same on every instance: the examples, the options, the schemas and the two API documents. */
@Singleton
class ReferenceRoutes {
    /** After every other route of the API, and before Quarkus's own page for a path that nobody serves. */
    private static final int LAST = 900;

    /** The columns that only label the rows of an example's table. */
    private static final String ROW_LABELS = "[\"Month\", \"plot\"]";

    private record Example(String name, String title, String description, Map<String, String> files) {}

    private static final List<Example> EXAMPLES = List.of(
            new Example(
                    "paper",
                    "The paper's example",
                    "Two products and three limits, with a finished estimate of their margins.",
                    Map.of(Body.REQUEST, "paper.json")),
            new Example(
                    "bakery",
                    "A bakery's week",
                    "Five products whose margins are fitted from 40 synthetic weeks.",
                    Map.of(Body.REQUEST, "bakery/request.json")),
            new Example(
                    "workshop",
                    "A workshop's month",
                    "Whole numbers of furniture and an optional second shift, from 36 synthetic months.",
                    Map.of(Body.MODEL, "workshop/plan.lp", Body.DATA, "workshop/months.csv")),
            new Example(
                    "media",
                    "A media budget",
                    "The gain over today's plan, from 104 synthetic weeks with a trend, a competitor and events.",
                    Map.of(
                            Body.MODEL,
                            "media/budget.lp",
                            Body.DATA,
                            "media/weeks.csv",
                            Body.BASELINE,
                            "media/today.csv",
                            Body.REQUEST,
                            "media/settings.json")),
            new Example(
                    "fertiliser",
                    "Fertiliser for wheat",
                    "Diminishing returns, fitted with smooth curves from 80 synthetic plots.",
                    Map.of(
                            Body.MODEL,
                            "fertiliser/field.lp",
                            Body.DATA,
                            "fertiliser/plots.csv",
                            Body.REQUEST,
                            "fertiliser/settings.json")));

    void register(@Observes Router router) {
        router.get("/q/openapi").handler(call -> Reply.later(call, () -> Reply.json(200, resource("/openapi.json"))));
        router.get("/q/asyncapi").handler(call -> Reply.later(call, ReferenceRoutes::asyncApi));
        router.getWithRegex("/v1/schemas/(?<name>request|result|progress|control)\\.schema\\.json")
                .handler(call -> Reply.later(
                        call, () -> Reply.json(200, resource("/schemas/" + call.pathParam("name") + ".schema.json"))));
        router.get("/v1/options").handler(call -> Reply.later(call, () -> Reply.json(200, RequestOption.allAsJson())));
        router.get("/v1/examples").handler(call -> Reply.later(call, ReferenceRoutes::examples));
        router.get("/v1/examples/:name").handler(call -> Reply.later(call, () -> example(call.pathParam("name"))));
        router.route("/v1/*")
                .order(LAST)
                .handler(call -> HttpProblem.notFound("The API has no such route; /q/openapi lists them.")
                        .send(call.response()));
    }

    /** The file refers to the schemas by their place in the repository, so that tools can read it there too. */
    private static Reply asyncApi() {
        String document = new String(resource("/asyncapi.json"), StandardCharsets.UTF_8);
        String served = document.replace("../../../schemas/", "/v1/schemas/");
        return Reply.json(200, served.getBytes(StandardCharsets.UTF_8));
    }

    private static Reply examples() {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        EXAMPLES.forEach(example -> list.addObject()
                .put("name", example.name())
                .put("title", example.title())
                .put("description", example.description()));
        return Reply.json(200, list);
    }

    private static Reply example(String name) {
        Example example = EXAMPLES.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> HttpProblem.notFound("There is no example " + Words.quote(name) + "."));
        Map<String, byte[]> parts = new HashMap<>();
        example.files().forEach((part, file) -> parts.put(part, resource("/examples/" + file)));
        if (parts.containsKey(Body.DATA)) {
            parts.put(Body.LEFT_OUT, ROW_LABELS.getBytes(StandardCharsets.UTF_8));
        }
        return Reply.json(200, Upload.of(parts).message());
    }

    private static byte[] resource(String path) {
        try (InputStream source = Objects.requireNonNull(ReferenceRoutes.class.getResourceAsStream(path))) {
            return source.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
