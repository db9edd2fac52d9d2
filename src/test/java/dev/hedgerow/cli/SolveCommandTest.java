package dev.hedgerow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.format.RequestDraft;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.format.Schemas;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Sense;
import dev.hedgerow.solve.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    private static final String PAPER = "examples/paper.json";
    private static final String BAKERY = "examples/bakery/";

    @TempDir
    Path folder;

    private record Run(int status, String out, String err) {
        List<Result> results() {
            return out.lines().map(Run::checked).toList();
        }

        private static Result checked(String line) {
            assertThat(Schemas.faults("result", line.getBytes(UTF_8))).isEmpty();
            return ResultJson.read(line.getBytes(UTF_8));
        }
    }

    private static Run run(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), args);
        return new Run(status, out.toString(), err.toString());
    }

    private String file(String name, String json) throws IOException {
        return Files.writeString(folder.resolve(name), json.replace('\'', '"')).toString();
    }

    @Test
    void reportsThePapersExample() {
        Run run = run("solve", PAPER);
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("5.015", "2.993", "at least 10.73, with 95% confidence", "could fall to 10.71");
    }

    @Test
    void theBakerysModelAndTableAreItsRequest() {
        Result parts = run("solve", "--json", "--model", BAKERY + "model.json", "--data", BAKERY + "weeks.csv")
                .results()
                .get(0);
        Result whole = run("solve", "--json", BAKERY + "request.json").results().get(0);
        assertThat(parts.solution()).isEqualTo(whole.solution());
        // From SciPy's SLSQP on the cone program.
        assertThat(parts.objective()).isCloseTo(11398.0322, within(0.02));
        assertThat(parts.plugIn().objective()).isCloseTo(7315.0158, within(0.02));
    }

    @Test
    void everyArgumentGetsItsLineAndTheLowestStatusWins() throws IOException {
        String infeasible = file("tight.json", "{'model':{'sense':'maximize','variables':[{'name':'a','upper':-1}]}}");
        Run run = run(
                "solve",
                "--json",
                infeasible,
                "absent.json",
                PAPER,
                file("b.json", "{'modle':{},'id':'late'}"),
                folder.toString());
        assertThat(run.results()).extracting(Result::id).startsWith("tight", "absent", "example", "late");
        assertThat(run.results())
                .extracting(Result::status)
                .containsExactly(Status.INFEASIBLE, Status.REJECTED, Status.OPTIMAL, Status.REJECTED, Status.REJECTED);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run("solve", PAPER, infeasible).status()).isEqualTo(3);
    }

    @Test
    void flagsReplaceOnlyTheirOwnFields() throws IOException {
        String request = file(
                "r.json",
                Files.readString(Path.of(BAKERY + "request.json"))
                        .replaceFirst("\\{", "{'method':{'confidence':95,'intercept':true,'seed':7},"));
        Result result = run(
                        "solve",
                        "--json",
                        request,
                        "--confidence",
                        "0.5",
                        "--no-intercept",
                        "--id",
                        "mine",
                        "--sense",
                        "minimize")
                .results()
                .get(0);
        assertThat(result.method())
                .isEqualTo(Method.builder().confidence(0.5).seed(7).build());
        assertThat(result.id()).isEqualTo("mine");
        assertThat(result.sense()).isEqualTo(Sense.MINIMIZE);
        assertThat(run("solve", "--json", BAKERY + "request.json", "--intercept")
                        .results()
                        .get(0)
                        .fit()
                        .intercept())
                .isNotNull();
    }

    @Test
    void everyFieldOfMethodAndLimitsIsAFlag() {
        String help = run("solve", "--help").out().replace("[no-]", "");
        assertThat(Stream.of(Method.class, Annealing.class, Limits.class)
                        .flatMap(type -> Arrays.stream(type.getRecordComponents()))
                        .map(field -> "--" + field.getName())
                        .filter(flag -> !help.contains(flag)))
                .containsExactly("--annealing");
    }

    @ParameterizedTest
    @CsvSource({
        "solve a.json --confidance=0.9, mean \"--confidence\"",
        "solv a.json, mean \"solve\"",
        "solve, Give a request file",
        "solve - -, only once",
        "solve a.json --confidence 95%, not a number",
        "solve a.json --seed x, not a whole number",
        "solve a b --id c, one job",
        "solve a --model b, not both"
    })
    void aWrongCallSaysWhatToChange(String call, String advice) {
        Run run = run(call.split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(advice);
        assertThat(run.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "solve examples/bakery/model.json, with --model",
        "solve --model examples/paper.json, without --model",
        "solve examples/bakery/weeks.csv, with --data"
    })
    void aFileInTheWrongRoleIsToldItsPlace(String call, String advice) {
        Run run = run(call.split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).contains(advice);
    }

    @Test
    void aModelFileIsKnownByItsContentInAnyEncoding() throws IOException {
        String table = "examples/workshop/months.csv";
        Path packed = folder.resolve("plan");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(Files.readString(Path.of("examples/workshop/plan.lp")).getBytes(StandardCharsets.UTF_16));
        }
        Result plain = run("solve", "--json", "examples/workshop/plan.lp", "--data", table)
                .results()
                .get(0);
        assertThat(plain.status()).isEqualTo(Status.OPTIMAL);
        assertThat(run("solve", "--json", "--model", packed.toString(), "--data", table)
                        .results()
                        .get(0)
                        .solution())
                .isEqualTo(plain.solution());
    }

    @Test
    void aRequestMayHaveAByteOrderMarkOrBeUtf16() throws IOException {
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            byte[] request = ("\uFEFF" + Files.readString(Path.of(PAPER))).getBytes(charset);
            assertThat(run(
                                    "solve",
                                    Files.write(folder.resolve("r.json"), request)
                                            .toString())
                            .out())
                    .contains("10.73");
            assertThat(RequestReader.idOf(request))
                    .isEqualTo(RequestReader.read(request).id())
                    .isEqualTo("example");
        }
    }

    @Test
    void warningsFromReadingFilesTravelWithTheMessageOnce() throws IOException {
        String model = file("m.mps", "NAME\nROWS\n N obj\nCOLUMNS\n a obj 1\nBOUNDS\n UP b a -1\nENDATA\n");
        String table = file("t.csv", "a,y\n1,2\n,3\n2,5\n");
        byte[] message = new Input(model, true, List.of(new Input.Attachment(table, RequestDraft::useTable)), Map.of())
                .message();
        assertThat(Schemas.faults("request", message)).isEmpty();
        assertThat(RequestReader.read(message).warnings())
                .hasSize(2)
                .isEqualTo(
                        new Input(model, true, List.of(new Input.Attachment(table, RequestDraft::useTable)), Map.of())
                                .request()
                                .warnings());
    }

    @Test
    void aMisspeltColumnIsNamedBesideItsVariable() throws IOException {
        String table = file("t.csv", "x1,x_2x,y\n1,2,3\n2,1,4\n5,1,6\n");
        assertThat(run("solve", PAPER, "--data", table).out()).contains("\"x2\" needs", "column is \"x_2x\"");
    }

    @Test
    void helpIsACommandToo() {
        assertThat(run("help", "solve").out())
                .contains("--confidence")
                .isEqualTo(run("solve", "--help").out());
    }

    @Test
    void aJobOutOfTimeWithNoDecisionExitsWithFour() {
        Run run = run("solve", "--json", BAKERY + "request.json", "--seconds", "1e-9");
        assertThat(run.results()).extracting(Result::status).containsExactly(Status.TIME_LIMIT);
        assertThat(run.status()).isEqualTo(4);
    }

    @Test
    void aGainThatTheDataCannotVouchForIsExplained() throws IOException {
        String request = file(
                "r.json",
                "{'model':{'sense':'maximize','variables':[{'name':'a'}]},"
                        + "'observations':{'columns':['a','y'],'rows':[[1,9],[1,-7],[1,1]]}}");
        assertThat(run("solve", request).out())
                .contains("No gain shown", "beat doing nothing", "the objective has no limit");
        assertThat(run("solve", PAPER).out()).doesNotContain("doing nothing", "no limit");
    }

    @Test
    void aMessageIsTheFileItselfUnlessAFlagChangesIt() throws IOException {
        assertThat(new Input(PAPER, false, List.of(), Map.of()).message())
                .isEqualTo(Files.readAllBytes(Path.of(PAPER)));
        byte[] changed = new Input(PAPER, false, List.of(), Map.of("limits", Map.of("seconds", 3))).message();
        assertThat(RequestReader.read(changed).limits().seconds()).isEqualTo(3);
    }

    @Test
    void aMinimumIsGuaranteedFromAbove() {
        assertThat(run("solve", BAKERY + "request.json", "--sense", "minimize", "--within", "hull")
                        .out())
                .contains("a cost of at most", "can guarantee a cost below")
                .doesNotContain("at least", "fall");
    }

    @Test
    void aLargePlainProgramGetsAShortReportWithNoControlCharacters() throws IOException {
        String variables = IntStream.range(0, 5000)
                .mapToObj(j -> "{'name':'v\\u001b[2J" + j + "','upper':" + j + ",'cost':" + (j % 2 * 2 - 1) + "}")
                .collect(Collectors.joining(","));
        String report = run("solve", "--model", file("m.json", "{'sense':'maximize','variables':[" + variables + "]}"))
                .out();
        assertThat(report)
                .contains("v\\u001b[2J4999", "2,475 smaller amounts", "2,500 other variables at 0", "Value: 6,250,000.")
                .doesNotContain("\033", "confidence");
        assertThat(report.lines()).hasSizeLessThan(45);
    }

    @Test
    void thePageHoldsEveryReportWithNamesAsTextAndNoScript() throws IOException {
        Path page = folder.resolve("page.html");
        String marked = file("m.json", Files.readString(Path.of(PAPER)).replace("x1", "<script>"));
        run("solve", PAPER, "--id", "stale", "--html", page.toString());
        assertThat(run("solve", marked, "absent.json", "--html", page.toString())
                        .status())
                .isEqualTo(2);
        assertThat(Files.readString(page))
                .containsSubsequence("&lt;script&gt;", "at least 10.73", "Cannot read")
                .doesNotContain("<script", "src=", "href=", "stale");
        assertThat(run("solve", PAPER, "--html", folder.toString()).err()).contains("it is a folder");
    }
}
