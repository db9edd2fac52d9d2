package dev.hedgerow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
    private static final String BAKERY = "examples/bakery/request.json";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private int study(String call) {
        return Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                ("study " + call).strip().split(" "));
    }

    private List<JsonNode> lines() throws IOException {
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(out.toString())
                .readAll();
    }

    @Test
    void everyCellIsALineARowAndADot() throws IOException {
        Path csv = folder.resolve("t.csv");
        Path html = folder.resolve("t.html");
        assertThat(study("paper --table 1 --runs 3 --json --csv " + csv + " --html " + html))
                .isZero();

        assertThat(lines())
                .isNotEmpty()
                .allMatch(line ->
                        Stream.of("table", "errors", "method", "mean", "sd").allMatch(line::has));
        assertThat(Files.readAllLines(csv))
                .hasSize(lines().size() + 1)
                .element(1)
                .asString()
                .contains(lines().get(0).path("mean").asText());
        assertThat(Pattern.compile("<title>measured")
                        .matcher(Files.readString(html))
                        .results())
                .hasSize(lines().size());
        assertThat(Files.readString(html)).doesNotContain("NaN", "<script", "src=", "href=");
    }

    @Test
    void aComparisonHasSolvesAnswerAndPromisesLessAtMoreConfidence() throws IOException {
        assertThat(study("compare " + BAKERY + " --json --confidence 0.95,0.8")).isZero();

        List<JsonNode> lines = lines();
        assertThat(lines).hasSize(18);
        // From SciPy's SLSQP on the cone program.
        assertThat(lines.get(1).path("guaranteed").asDouble()).isCloseTo(11398.0322, within(0.02));
        for (int low = 0; low < lines.size(); low += 2) {
            assertThat(lines.get(low).path("guaranteed").asDouble())
                    .isGreaterThan(lines.get(low + 1).path("guaranteed").asDouble());
        }
    }

    @Test
    void aMethodThatCannotRunSaysWhy() {
        assertThat(study("compare examples/paper.json --confidence 0.95")).isZero();
        assertThat(out.toString()).contains("10.73", "rejected", "estimator lad needs observations");
        assertThat(err.toString()).contains("7 unfinished runs");
    }

    @Test
    void usersNamesStayText() throws IOException {
        Path request = Files.writeString(
                folder.resolve("r.json"),
                Files.readString(Path.of("examples/paper.json"))
                        .replace("x1", "<b>;=1")
                        .replace("example", "<b>"));
        study("compare " + request + " --csv " + folder.resolve("t.csv") + " --html " + folder.resolve("t.html"));

        assertThat(Files.readString(folder.resolve("t.html")))
                .contains("&lt;b&gt;;=1")
                .doesNotContain("<b>");
        assertThat(Files.readString(folder.resolve("t.csv"))).contains("<b>;'=1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|\"coverage\"",
                "papr|\"compost\", \"coverage\"",
                "paper --tabel 1|--outlook",
                "paper --table 7|study compost",
                "paper --outlook sunny|\"optimistic\"",
                "coverage --runs 0|at least 1",
                "coverage --html no/such/x.html|folder does not exist",
                "compare --model examples/workshop/plan.lp|--data",
                "compare examples/paper.json --confidence 95|between 0 and 1"
            })
    void aWrongCallIsRefusedBeforeAnyWork(String call, String advice) {
        assertThat(study(call)).isEqualTo(2);
        assertThat(err.toString()).contains(advice);
        assertThat(out.toString()).isEmpty();
    }
}
