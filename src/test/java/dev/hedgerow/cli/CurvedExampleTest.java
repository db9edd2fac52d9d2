package dev.hedgerow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.format.ResultJson;
import dev.hedgerow.format.Schemas;
import dev.hedgerow.job.Status;
import dev.hedgerow.solve.Claim;
import dev.hedgerow.solve.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fertiliser example through the command. Every result is checked against the schema. */
class CurvedExampleTest {
    private static final String PLOTS = "examples/fertiliser/plots.csv";
    private static final String FIELD = "--model examples/fertiliser/field.lp --response wheat --data " + PLOTS;

    @TempDir
    Path folder;

    private static Result solve(String flags) {
        byte[] message = PlanningTest.run("solve --json " + flags).getBytes(UTF_8);
        assertThat(Schemas.faults("result", message)).isEmpty();
        return ResultJson.read(message);
    }

    /** The truth of examples/fertiliser/generate.py. */
    private static double trueMargin(Map<String, Double> plan) {
        double nitrogen = plan.get("nitrogen");
        double phosphate = plan.get("phosphate");
        double wheat = 9 * (1 - 0.65 * Math.exp(-nitrogen / 60)) * (1 - 0.35 * Math.exp(-phosphate / 25));
        return 200 * wheat - 1.5 * nitrogen - 2 * phosphate;
    }

    @Test
    void theStraightLineIsInDoubtAndItsValueIsNotReached() {
        Result line = solve(FIELD + " --within range");

        assertThat(line.claim().doubts()).containsExactly("nonlinear");
        assertThat(trueMargin(line.solution())).isLessThan(line.objective());
        assertThat(line.nearest()).hasSize(5);
        assertThat(line.curves()).isNull();
    }

    @Test
    void theSmoothPlanMeetsItsGuaranteeAndIsNearTheTrueBest() {
        Result smooth = solve(FIELD + " --shape smooth");

        assertThat(smooth.claim().kind()).isEqualTo(Claim.Kind.GUARANTEE);
        assertThat(trueMargin(smooth.solution()))
                .isGreaterThan(smooth.objective())
                .isGreaterThan(0.99 * trueMargin(Map.of("nitrogen", 150.0, "phosphate", 60.0)));
        assertThat(smooth.curves()).containsOnlyKeys("nitrogen", "phosphate");
        assertThat(smooth.region()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--baseline last", "--target next", "--outlook optimistic", "--errors ar1"})
    void otherSettingsFitTheSchema(String flags) {
        assertThat(solve(FIELD + " --shape smooth " + flags).solution()).isNotNull();
    }

    @Test
    void aSmoothObjectiveWithNoPriceAndAControlFitsTheSchema() {
        Result result = solve("--model examples/media/budget.lp --data examples/media/weeks.csv"
                + " --controls week,competitor,event --shape smooth");

        assertThat(result.nearest()).allMatch(row -> row.label() != null && row.adjusted() != null);
    }

    @Test
    void aConstraintMayBeSmoothByItself() throws IOException {
        Result result = cheapestFor(8);

        assertThat(result.estimatedConstraints().get("wheat").curves()).containsOnlyKeys("nitrogen", "phosphate");
        assertThat(result.estimatedConstraints().get("wheat").region()).isNull();
    }

    @Test
    void aLimitThatNoPlanMeetsGivesNoSolution() throws IOException {
        Result result = cheapestFor(12);

        assertThat(result.status()).isEqualTo(Status.BEST_FOUND);
        assertThat(result.solution()).isNull();
        assertThat(result.warnings()).anyMatch(warning -> warning.code().equals("none_found"));
        assertThat(ExitStatus.of(result)).isEqualTo(4);
    }

    @Test
    void theSchemaStillWantsASolutionOtherwise() {
        String bare = "{\"status\": \"best_found\", \"iterations\": 0, \"seconds\": 0, \"warnings\": []}";

        assertThat(Schemas.faults("result", bare.getBytes(UTF_8))).isNotEmpty();
    }

    private Result cheapestFor(int tonnes) throws IOException {
        String request = """
                {"model": {"sense": "minimize",
                  "variables": [{"name": "nitrogen", "cost": 1.5}, {"name": "phosphate", "cost": 2}],
                  "constraints": [{"name": "wheat", "terms": {"nitrogen": 0, "phosphate": 0}, "lower": %d}]},
                 "estimatedConstraints": {"wheat": {"observations": {"csv": "%s"}, "method": {"shape": "smooth"}}}}
                """.formatted(tonnes, String.join("\\n", Files.readAllLines(Path.of(PLOTS))));
        assertThat(Schemas.faults("request", request.getBytes(UTF_8))).isEmpty();
        return solve(Files.writeString(folder.resolve("request.json"), request).toString());
    }
}
