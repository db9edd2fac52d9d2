package dev.hedgerow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.format.RequestDraft;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.format.Schemas;
import dev.hedgerow.solve.Claim;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The planning examples, through the command and through the message that it would send. */
class PlanningTest {
    private static final String MEDIA =
            "--model examples/media/budget.lp --data examples/media/weeks.csv --controls week,competitor,event --response sales";
    private static final String FEED = "--model examples/purchasing/feed.lp";

    static String run(String line) {
        StringWriter text = new StringWriter();
        Main.run(new PrintWriter(text), new PrintWriter(text), line.split(" "));
        return text.toString();
    }

    private static Result solve(String flags) {
        return ResultJson.read(run("solve --json " + flags).getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void theReportGivesThePlanThenTheClaimThenWhatItRestsOn() {
        assertThat(run("solve " + MEDIA + " --baseline examples/media/today.csv --within hull"))
                .containsSubsequence(
                        "What to do",
                        "baseline",
                        "Guaranteed: a gain of at least",
                        "What that rests on",
                        "What holds it back",
                        "budget",
                        "Values per unit",
                        "event=",
                        "within the hull",
                        "Proof");
        assertThat(run("solve " + MEDIA))
                .contains("In doubt", "Try --auto, or --within hull.", "--target total")
                .doesNotContain("Guaranteed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tv;radio;search;social\n40,0;25;20;15",
                "channel,spend\nTV,40\nradio,25\nsearch,20\nsocial,15\nTotal,100",
                "{\"tv\":40,\"radio\":25,\"search\":20,\"social\":15}"
            })
    void aBaselineMayBeARowAColumnOrAnObject(String text, @TempDir Path folder) throws IOException {
        assertThat(solve(MEDIA + " --baseline " + Files.writeString(folder.resolve("plan"), text))
                        .baseline()
                        .amounts())
                .isEqualTo(Map.of("tv", 40.0, "radio", 25.0, "search", 20.0, "social", 15.0));
    }

    @Test
    void pricesGetTheAdviceThatTheyNeedInAnyOrderOfRows(@TempDir Path folder) throws IOException {
        String prices = " examples/purchasing/prices.csv";
        assertThat(run("solve " + FEED + " --data" + prices)).contains("--samples");
        assertThat(run("solve " + FEED + " --samples" + prices)).contains("In doubt", "--errors ar1");
        assertThat(solve(FEED + " --estimator lad --samples" + prices).error().path())
                .isEqualTo("/method/estimator");
        List<String> lines = new ArrayList<>(Files.readAllLines(Path.of(prices.strip())));
        Collections.reverse(lines.subList(1, lines.size()));
        Result newestFirst = solve(FEED + " --errors ar1 --samples " + Files.write(folder.resolve("p.csv"), lines));
        assertThat(newestFirst.claim().kind()).isEqualTo(Claim.Kind.GUARANTEE);
        assertThat(newestFirst.objective())
                .isEqualTo(solve(FEED + " --errors ar1 --samples" + prices).objective());
    }

    @Test
    void aMeasuredConstraintIsShownAgainstItsLimit() {
        assertThat(
                        run(
                                "solve --model examples/blending/mix.lp --constraint-samples protein=examples/blending/protein.csv --target next"))
                .containsSubsequence("Guaranteed", "meets \"protein\"", "could miss", "shadow price", ">= 20");
    }

    @Test
    void theMessageHoldsTheSameProblemAndFitsTheSchemas() throws IOException {
        Input input = new Input(
                "examples/media/budget.lp",
                true,
                List.of(new Input.Attachment("examples/media/weeks.csv", RequestDraft::useTable)),
                Map.of(
                        "observations",
                        Map.of(
                                "controls",
                                List.of("week", "competitor", "event"),
                                "at",
                                Map.of("event", "holiday", "competitor", 80)),
                        "method",
                        Map.of("target", "next")));
        byte[] message = input.message();
        Result result = new Solver().solve(RequestReader.read(message));
        assertThat(result.objective())
                .isEqualTo(solve(MEDIA + " --at event=holiday,competitor=80 --target next")
                        .objective());
        assertThat(Schemas.faults("request", message)).isEmpty();
        assertThat(Schemas.faults("result", ResultJson.write(result))).isEmpty();
    }
}
