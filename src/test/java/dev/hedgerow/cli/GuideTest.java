package dev.hedgerow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands of docs/guide.md and docs/curves.md, and looks in their output for the lines that those show. */
class GuideTest {
    static Stream<Arguments> steps() throws IOException {
        return Pattern.compile("(?s)```sh\n\\./hedgerow (.*?)\n```\n\n```text\n(.*?)\n```")
                .matcher(Files.readString(Path.of("docs/guide.md")) + Files.readString(Path.of("docs/curves.md")))
                .results()
                .map(step -> Arguments.of(
                        step.group(1).replaceAll("[\\\\\\s]+", " "),
                        step.group(2)
                                .lines()
                                .filter(line -> !line.isBlank())
                                .map(line -> line.strip().replaceAll(" +", " "))
                                .toList()));
    }

    @ParameterizedTest
    @MethodSource("steps")
    void theCommandPrintsWhatTheGuideShows(String command, List<String> lines) {
        assertThat(PlanningTest.run(command).replaceAll("\\s+", " ")).containsSubsequence(lines);
    }
}
