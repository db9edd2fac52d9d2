package dev.hedgerow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.format.ReleasedResults;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.format.Schemas;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds today's command to the answers that each release gave. */
class ReleasedCallsTest {
    private static final String FOLDER = "src/test/resources/released/";
    private static final List<String> RELEASES = List.of("e1b2cb5", "1873259");
    private static final ObjectMapper JSON = new ObjectMapper();

    static List<Arguments> calls() throws IOException {
        List<Arguments> all = new ArrayList<>();
        for (String release : RELEASES) {
            List<String> calls = Files.readAllLines(Path.of(FOLDER, release, "calls.txt"));
            List<String> results = Files.readAllLines(Path.of(FOLDER, release, "results.jsonl"));
            assertThat(results).as(release).hasSameSizeAs(calls);
            for (int i = 0; i < calls.size(); i++) {
                all.add(Arguments.of(release, calls.get(i), results.get(i)));
            }
        }
        return all;
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("calls")
    void aReleasedCallIsAnsweredAlike(String release, String call, String released) throws IOException {
        String arguments = "solve --json " + call.replace("inputs/", FOLDER + release + "/inputs/");
        StringWriter out = new StringWriter();
        Main.run(new PrintWriter(out), new PrintWriter(new StringWriter()), arguments.split(" "));

        ReleasedResults.assertAnsweredAlike(JSON.readTree(released), JSON.readTree(out.toString()));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("calls")
    void aReleasedResultIsReadWholeAndMeetsTheSchema(String release, String call, String released) throws IOException {
        byte[] written = ResultJson.write(ResultJson.read(released.getBytes(UTF_8)));

        // The claim is worded anew from the result's fields, so only its sentences may differ.
        ObjectNode fields = (ObjectNode) JSON.readTree(released);
        ReleasedResults.assertAnsweredAlike(fields, JSON.readTree(written));
        fields.remove("claim");
        ReleasedResults.assertKeptWhole(fields, JSON.readTree(written));
        assertThat(Schemas.faults("result", released.getBytes(UTF_8))).isEmpty();
    }
}
