package dev.hedgerow.bench;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Times the whole command on the paper's example, launcher and JVM included, with and without its cache. */
final class ColdStart implements Benchmark {
    private static final int RUNS = 11;

    @Override
    public void run(List<String> arguments) throws Exception {
        Path cache = Files.createTempDirectory("hedgerow-cache");
        try {
            Timing.of(1, RUNS, () -> solve(Path.of("/dev/null/none"))).print("with no cache");
            Timing.of(0, 1, () -> solve(cache)).print("the first run, which fills the cache");
            await().atMost(Duration.ofMinutes(1)).until(() -> hasClassData(cache));
            Timing.of(1, RUNS, () -> solve(cache)).print("every later run");
        } finally {
            try (Stream<Path> files = Files.walk(cache)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    private static boolean hasClassData(Path cache) throws IOException {
        try (Stream<Path> files = Files.list(cache)) {
            return files.anyMatch(file -> file.toString().endsWith(".jsa"));
        }
    }

    private static String solve(Path cache) {
        ProcessBuilder command =
                new ProcessBuilder("./hedgerow", "solve", "examples/paper.json").redirectErrorStream(true);
        command.environment().put("HEDGEROW_CACHE_DIR", cache.toString());
        try {
            String output = new String(command.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (!output.startsWith("example: optimal") || !output.contains("10.73")) {
                throw new IllegalStateException("A wrong answer: " + output);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
