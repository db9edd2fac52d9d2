package dev.hedgerow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.format.Schemas;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MethodFlagsTest {
    private static String solve(String flags) {
        StringWriter out = new StringWriter();
        String[] call = ("solve examples/bakery/request.json " + flags).split(" ");
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(out), call))
                .as("%s", out)
                .isZero();
        return out.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --estimator lad --lad-solver irls | "estimator":"lad" | "ladSolver":"irls"
            --region bootstrap --scheme pairs --replicates 50 | "scheme":"pairs" | "replicates":50
            --region jackknife --formulas published --seed 3 | "shape":"box" | "seed":3
            --outlook optimistic | "status":"best_found" | "outlook":"optimistic"
            --search annealing --steps diagonal --acceptance threshold --threshold 0.25 | "steps":"diagonal" | "threshold":0.25
            --search annealing --temperature 7 --cooling 0.25 --levels 2 --trials 3 --restarts 1 --damping 0.125 --weight 1.5 \
            | "temperature":7.0,"cooling":0.25,"levels":2,"trials":3 | "restarts":1,"damping":0.125,"weight":1.5
            """)
    void aFlagReachesAResultThatMeetsTheSchema(String flags, String one, String other) {
        String line = solve("--json " + flags);
        assertThat(line).contains(one, other);
        assertThat(Schemas.faults("result", line.getBytes(StandardCharsets.UTF_8)))
                .isEmpty();
    }

    @Test
    void aPublishedBoxIsShownAndGuaranteesNothing() {
        assertThat(solve("--region bootstrap --formulas published"))
                .contains("In doubt", "region from", "(uncalibrated)", "120 replicates")
                .doesNotContain("Guaranteed", "can guarantee");
    }

    @Test
    void publishedFormulasLeaveTheClaimInDoubt() {
        assertThat(solve("--json --formulas published --estimator lad"))
                .contains("\"kind\":\"doubtful\",\"doubts\":[\"uncalibrated\"]");
    }

    @Test
    void anOptimisticClimbPointsToAnnealing() {
        assertThat(solve("--outlook optimistic"))
                .contains("Best case", "no guarantee", "not proved", "--search annealing")
                .doesNotContain("Guaranteed", "worst case");
        assertThat(solve("--outlook optimistic --search annealing")).doesNotContain("--search annealing");
    }

    @Test
    void aMissingInterceptIsFlaggedBesideTheGuarantee(@TempDir Path folder) throws IOException {
        List<String> weeks = new ArrayList<>(Files.readAllLines(Path.of("examples/bakery/weeks.csv")));
        for (int week = 1; week < weeks.size(); week++) {
            int comma = weeks.get(week).lastIndexOf(',') + 1;
            weeks.set(
                    week,
                    weeks.get(week).substring(0, comma)
                            + (Double.parseDouble(weeks.get(week).substring(comma)) + 5000));
        }
        String data = "--data " + Files.write(folder.resolve("weeks.csv"), weeks);
        assertThat(solve(data))
                .contains("do not rely on this", "Try --auto, or --intercept.", "(nonzero_mean)")
                .doesNotContain("Guaranteed");
        assertThat(solve(data + " --intercept --within hull")).contains("Guaranteed");
    }
}
