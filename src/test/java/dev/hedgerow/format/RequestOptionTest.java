package dev.hedgerow.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hedgerow.job.Components;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.SearchKind;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds what is written by hand, the schemas and the manual, to the declared options. */
class RequestOptionTest {
    static List<RequestOption> options() {
        return RequestOption.all();
    }

    private static JsonNode schemaAt(String schema, String pointer) throws IOException {
        JsonNode root = new ObjectMapper().readTree(new File("schemas/" + schema + ".schema.json"));
        JsonNode node = root;
        for (String step : pointer.substring(1).split("/")) {
            node = node.path("properties").path(step);
            node = node.has("$ref") ? root.at(node.get("$ref").asText().substring(1)) : node;
        }
        return node;
    }

    @ParameterizedTest
    @MethodSource("options")
    void theSchemasAndTheManualHaveTheOptionWithItsValues(RequestOption option) throws IOException {
        for (String schema : option.path().startsWith("/method") ? List.of("request", "result") : List.of("request")) {
            JsonNode declared = schemaAt(schema, option.path());

            assertThat(declared.isObject()).as(schema).isTrue();
            if (option.kind() == RequestOption.Kind.CHOICE) {
                assertThat(declared.get("enum"))
                        .filteredOn(JsonNode::isTextual)
                        .extracting(JsonNode::asText)
                        .containsExactlyElementsOf(option.choices().keySet());
            }
        }
        assertThat(Files.readString(Path.of("docs/messages.md"))).containsPattern("[`.]" + option.name() + "`");
    }

    @Test
    void theSchemaOffersNothingElse() throws IOException {
        assertThat(schemaAt("request", "/method").get("properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(Components.of(Method.class).keySet());
    }

    @Test
    void theBuilderCopiesEverySetting() throws ReflectiveOperationException {
        Method base = Method.builder()
                .estimator(Estimator.LAD)
                .region(RegionKind.BOOTSTRAP)
                .search(SearchKind.ANNEALING)
                .build();
        for (RequestOption option : options()) {
            if (option.path().matches("/method/\\w+") && option.kind() == RequestOption.Kind.CHOICE) {
                for (Object value :
                        Components.of(Method.class).get(option.name()).getType().getEnumConstants()) {
                    Map<String, Object> values = Components.values(base);
                    values.put(option.name(), value);
                    Method method = Components.build(Method.class, values);

                    assertThat(method.toBuilder().build()).isEqualTo(method);
                }
            }
        }
    }
}
