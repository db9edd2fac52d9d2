package dev.hedgerow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.format.Schemas;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds today's command to the answers that the release gave. */
class ReleasedCallsTest {
    private static final Path FOLDER = Path.of("src/test/resources/released");
    private static final ObjectMapper JSON = new ObjectMapper();
    /** Effort and wording may change. */
    private static final Set<String> FREE = Set.of("seconds", "work", "iterations", "gap", "message", "warnings");

    static Stream<Arguments> calls() throws IOException {
        Iterator<String> results =
                Files.readAllLines(FOLDER.resolve("results.jsonl")).iterator();
        return Files.readAllLines(FOLDER.resolve("calls.txt")).stream().map(call -> Arguments.of(call, results.next()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("calls")
    void aReleasedCallIsAnsweredAlike(String call, String released) throws IOException {
        StringWriter out = new StringWriter();
        Main.run(new PrintWriter(out), new PrintWriter(new StringWriter()), ("solve --json " + call).split(" "));

        JsonNode today = JSON.readTree(out.toString());
        assertHolds(JSON.readTree(released), today, "");
        assertThat(today.path("warnings").findValuesAsText("code"))
                .containsAll(JSON.readTree(released).path("warnings").findValuesAsText("code"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("calls")
    void aReleasedResultIsReadWholeAndMeetsTheSchema(String call, String released) throws IOException {
        byte[] written = ResultJson.write(ResultJson.read(released.getBytes(UTF_8)));

        assertHolds(JSON.readTree(released), JSON.readTree(written), "");
        assertThat(Schemas.faults("result", released.getBytes(UTF_8))).isEmpty();
    }

    private static void assertHolds(JsonNode released, JsonNode today, String path) {
        if (released.isNumber()) {
            assertThat(today.asDouble(Double.NaN))
                    .as(path)
                    .isCloseTo(released.asDouble(), within(1e-6 * Math.abs(released.asDouble()) + 1e-12));
        } else if (released.isArray()) {
            assertThat(today).as(path).hasSameSizeAs(released);
            IntStream.range(0, released.size())
                    .forEach(i -> assertHolds(released.get(i), today.get(i), path + "/" + i));
        } else if (released.isObject()) {
            released.properties().stream()
                    .filter(field -> !FREE.contains(field.getKey()))
                    .forEach(field ->
                            assertHolds(field.getValue(), today.path(field.getKey()), path + "/" + field.getKey()));
        } else {
            assertThat(today).as(path).isEqualTo(released);
        }
    }
}
