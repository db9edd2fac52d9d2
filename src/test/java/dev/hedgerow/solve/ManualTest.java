package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.method.Method;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs the Java example of docs/method.md. */
class ManualTest {
    private static final Path SOURCE = Path.of("src/test/java/dev/hedgerow/solve/ManualTest.java");

    private static Result example() {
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
        return result;
    }

    @Test
    void theExampleGivesAProvedDecision() {
        Result result = example();

        new Referee(Problems.PAPER, result).assertProved();
        assertThat(result.fit().response()).isEqualTo("profit");
    }

    @Test
    void theManualShowsTheCodeThatRunsHere() throws IOException {
        String shown =
                Files.readString(Path.of("docs/method.md")).split("```java")[1].split("```")[0];

        assertThat(Files.readString(SOURCE)).containsIgnoringWhitespaces(shown);
    }
}
