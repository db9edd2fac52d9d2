package dev.hedgerow.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.solve.Request;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A job from a folder of cases, with the optimum that judges every solver. */
record SharedCase(String name, Request request, double optimum) {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The group's cases that have an optimum. */
    static List<SharedCase> read(List<String> arguments, String group) throws IOException {
        if (arguments.isEmpty()) {
            throw new IllegalArgumentException("Give the folder of the cases; docs/performance.md says what it holds.");
        }
        Path folder = Path.of(arguments.get(0));
        List<SharedCase> cases = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("acceptance/cases/" + group + ".jsonl"))) {
            JsonNode each = JSON.readTree(line);
            for (String kind : List.of("mps", "lp", "csv")) {
                for (JsonNode part : each.findParents(kind + "File")) {
                    ((ObjectNode) part)
                            .put(
                                    kind,
                                    Files.readString(
                                            folder.resolve("data")
                                                    .resolve(((ObjectNode) part)
                                                            .remove(kind + "File")
                                                            .asText()),
                                            StandardCharsets.ISO_8859_1));
                }
            }
            if (each.at("/expect/objective").isNumber()) {
                cases.add(new SharedCase(
                        each.get("name").asText(),
                        RequestReader.read(JSON.writeValueAsBytes(each.get("request"))),
                        each.at("/expect/objective").asDouble()));
            }
        }
        return cases;
    }

    double errorOf(double objective) {
        return Math.abs(objective - optimum) / Math.max(1, Math.abs(optimum));
    }
}
