package dev.hedgerow.format;

import static dev.hedgerow.format.Schemas.faults;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Status;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the examples, the documentation and real output to the schemas, and each writer to its reader. */
class MessagesTest {
    private static final String EVERY_FIELD = """
            {"id":"all","model":{"sense":"minimize","offset":2.5,
              "variables":[{"name":"a\\n🌳","lower":null,"upper":4.0,"cost":0.0},{"name":"b","lower":1.0,"integer":true}],
              "constraints":[{"name":"e","terms":{"b":0.1},"equals":1.0},{"name":"free","terms":{},"upper":null},
                {"name":"r","terms":{"b":1.0},"lower":1.0,"upper":2.0}]},
             "observations":{"columns":["b","y"],"response":"y","known":["b"],"rows":[[0.30000000000000004,1.0E-300]]},
             "method":{"estimator":"lad","region":"bootstrap","search":"annealing","outlook":"optimistic",
               "formulas":"published","confidence":0.8,"intercept":true,"scheme":"pairs","replicates":50,
               "ladSolver":"irls","seed":9007199254740993, "target": "next", "errors": "ar1", "within": "range", "radius": "tight", "shape": "smooth",
               "annealing":{"steps":"cholesky","acceptance":"threshold","threshold":0.1,"temperature":2.0,"cooling":0.3,
                 "levels":4,"trials":5,"restarts":6,"damping":0.7,"weight":8.0}},
             "limits":{"seconds":5.0,"gap":0.01}}""";

    static Stream<String> requests() throws IOException {
        String page = Files.readString(Path.of("docs/messages.md"));
        String plain = "{\"model\":{\"sense\":\"maximize\",\"variables\":[{\"name\":\"a\",\"cost\":1%s}]}}";
        return Stream.of(
                Files.readString(Path.of("examples/paper.json")),
                Files.readString(Path.of("examples/bakery/request.json")),
                page.split("```(json)?", -1)[1],
                plain.formatted(""),
                plain.formatted(",\"upper\":1"),
                plain.formatted(",\"upper\":-1"),
                EVERY_FIELD);
    }

    @ParameterizedTest(name = "request {index}")
    @MethodSource("requests")
    void aRequestItsProgressAndItsResultMeetTheSchemasAndReadBack(String text) throws IOException {
        Request request = RequestReader.read(text.getBytes(UTF_8));
        assertThat(faults("request", text.getBytes(UTF_8))).isEmpty();
        assertThat(faults("request", RequestJson.write(request))).isEmpty();

        List<Progress> steps = new ArrayList<>();
        Result result = new Solver().solve(request, new Job(steps::add)).withRequest(3, 1L << 40);
        assertThat(result.status()).isNotEqualTo(Status.FAILED);
        assertThat(faults("result", ResultJson.write(result))).isEmpty();
        assertThat(ResultJson.read(ResultJson.write(result))).isEqualTo(result);

        steps.add(new Progress(Phase.ANNEALING, 1, 2, 3.0, 4.0, 5.0, 6.0, 7.0, null));
        for (Progress step : steps) {
            ProgressEvent event = new ProgressEvent("job", "run", 1, Instant.EPOCH, result.request(), step);
            assertThat(faults("progress", ProgressJson.write(event))).isEmpty();
            assertThat(ProgressJson.read(ProgressJson.write(event))).isEqualTo(event);
        }
    }

    @Test
    void everyFieldOfARequestSurvivesReadingAndWriting() throws IOException {
        byte[] written = RequestJson.write(RequestReader.read(EVERY_FIELD.getBytes(UTF_8)));
        ObjectMapper mapper = new ObjectMapper();
        assertThat(mapper.readTree(written)).isEqualTo(mapper.readTree(EVERY_FIELD));
        assertThat(new String(written, UTF_8)).hasLineCount(1);
    }

    @Test
    void theSchemasRefuseWrongMessages() {
        assertThat(faults("request", EVERY_FIELD.replace("cooling", "coolng").getBytes(UTF_8)))
                .isNotEmpty();
        assertThat(faults("result", ResultJson.write(Result.empty("a", Status.OPTIMAL, null))))
                .isNotEmpty();
        assertThat(faults("progress", "{\"id\":\"a\"}".getBytes(UTF_8))).isNotEmpty();
    }

    @Test
    void aResultMayHaveUnknownFieldsButNeedsAStatus() {
        assertThat(ResultJson.read("{\"id\":\"a\",\"status\":\"time_limit\",\"new\":[{}]}".getBytes(UTF_8)))
                .isEqualTo(Result.empty("a", Status.TIME_LIMIT, null));
        assertThatThrownBy(() -> ResultJson.read("{}".getBytes(UTF_8))).isInstanceOf(Rejection.class);
    }
}
