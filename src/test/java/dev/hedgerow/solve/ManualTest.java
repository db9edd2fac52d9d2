package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hedgerow.format.RequestDraft;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/java.md. */
class ManualTest {
    @Test
    void theFirstExampleGivesAProvedDecision() {
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("x1"))
                .variable(Variable.named("x2"))
                .atMost("a", Map.of("x1", 1, "x2", 3), 15)
                .atMost("b", Map.of("x1", 1, "x2", 2), 11)
                .atMost("c", Map.of("x1", 2, "x2", 1), 14)
                .build();
        double[][] rows = {{1, 4, 8.1}, {2, 1, 4.0}, {3, 3, 9.2}, {5, 2, 9.6}, {6, 1, 9.5}, {4, 3, 10.0}};
        Observations history = Observations.ofRows(List.of("x1", "x2", "profit"), rows);
        Method method = Method.builder().confidence(0.9).build();
        Result result = new Solver().solve(Request.of(model, history).withMethod(method));

        new Referee(Problems.PAPER, result).assertProved();
        assertThat(result.fit().response()).isEqualTo("profit");
    }

    @Test
    void filesAreReadAndProgressIsHeard() throws IOException {
        Request request;
        RequestDraft draft = new RequestDraft();
        try (Reader model = Files.newBufferedReader(Path.of("examples/workshop/plan.lp"));
                InputStream table = Files.newInputStream(Path.of("examples/workshop/months.csv"))) {
            draft.readModelText(model, false);
            draft.useTable(table);
            request = draft.build();
        }
        List<Progress> steps = new ArrayList<>();
        Job job = new Job(steps::add); // job.cancel() works from any thread
        Result result = new Solver().solve(request, job);
        byte[] json = ResultJson.write(result);

        assertThat(steps.get(steps.size() - 1).status()).isEqualTo(Status.OPTIMAL);
        assertThat(ResultJson.read(json).solution())
                .containsOnlyKeys(request.model().names());
    }

    @Test
    void aCheckFindsWhatTheFitWouldReject() {
        Observations twins =
                Observations.ofRows(List.of("x1", "x2", "y"), new double[][] {{1, 1, 2}, {2, 2, 5}, {3, 3, 6}});

        assertThatThrownBy(() -> new Solver().check(Request.of(Problems.PAPER, twins)))
                .isInstanceOf(Rejection.class)
                .hasMessageContaining("follows exactly");
    }

    @Test
    void theManualShowsTheCodeThatRunsHere() throws IOException {
        String source = Files.readString(Path.of("src/test/java/dev/hedgerow/solve/ManualTest.java"));

        assertThat(Pattern.compile("(?s)```java(.*?)```")
                        .matcher(Files.readString(Path.of("docs/java.md")))
                        .results())
                .isNotEmpty()
                .allSatisfy(example -> assertThat(source).containsIgnoringWhitespaces(example.group(1)));
    }
}
