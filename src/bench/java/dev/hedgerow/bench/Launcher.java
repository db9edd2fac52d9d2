package dev.hedgerow.bench;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs {@code ./hedgerow solve} with a cache of its own, which starts empty. */
final class Launcher implements AutoCloseable {
    private final Path folder;

    Launcher() throws IOException {
        folder = Files.createTempDirectory("hedgerow-cache");
    }

    /** A file that is deleted with the cache. */
    String write(String name, CharSequence text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    /** Waits for the class data that the first solve makes in the background. */
    void awaitClassData() {
        await().atMost(Duration.ofMinutes(2)).until(() -> {
            try (Stream<Path> files = Files.list(folder)) {
                return files.anyMatch(file -> file.toString().endsWith(".jsa"));
            }
        });
    }

    String solve(List<String> arguments) {
        return solve(folder, arguments);
    }

    static String solveWithoutCache(List<String> arguments) {
        return solve(Path.of("/dev/null/none"), arguments);
    }

    private static String solve(Path cache, List<String> arguments) {
        List<String> words = new ArrayList<>(List.of("./hedgerow", "solve"));
        words.addAll(arguments);
        ProcessBuilder command = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
        command.environment().put("HEDGEROW_CACHE_DIR", cache.toString());
        try {
            return new String(command.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }
}
