package dev.hedgerow.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the fuzzer's seeds, among which are the inputs that have broken a parser. */
class SeedsTest {
    static List<Path> seeds() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources/fuzz"))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTargetsChecksHold(Path seed) throws IOException {
        byte[] input = Files.readAllBytes(seed);
        switch (seed.getParent().getFileName().toString()) {
            case "mps" -> MpsTarget.fuzzerTestOneInput(input);
            case "lp" -> LpTarget.fuzzerTestOneInput(input);
            default -> TableTarget.fuzzerTestOneInput(input);
        }
    }
}
