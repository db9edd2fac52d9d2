package dev.hedgerow.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Times the whole command on a million synthetic rows with a timestamp, a text column and four numbers, newest first. */
final class DatedTable implements Benchmark {
    private static final int ROWS = 1_000_000;
    private static final List<String> REGIONS = List.of("north", "south", "east", "west");

    @Override
    public void run(List<String> arguments) throws IOException {
        Path model = Files.createTempFile("hedgerow", ".lp");
        Path table = Files.createTempFile("hedgerow", ".csv");
        try {
            Files.writeString(model, "Maximize\n sales: 0 a + 0 b + 0 c\nSubject To\n budget: a + b + c <= 40\nEnd\n");
            write(table);
            for (String flags : List.of("--intercept", "--controls time,region --errors ar1")) {
                Timing.of(1, 5, () -> solve(model, table, flags)).print(flags);
            }
        } finally {
            Files.delete(model);
            Files.delete(table);
        }
    }

    private static void write(Path table) throws IOException {
        Random random = new Random(1);
        LocalDateTime start = LocalDateTime.of(2020, 1, 1, 0, 0, 1);
        try (Writer out = Files.newBufferedWriter(table)) {
            out.write("time,region,a,b,c,sales\n");
            for (int row = 0; row < ROWS; row++) {
                int[] cents = random.ints(3, 0, 4000).toArray();
                int sales = cents[0] + 2 * cents[1] + 3 * cents[2] + random.nextInt(2000);
                out.write(
                        start.plusMinutes(ROWS - row) + "," + REGIONS.get(row % REGIONS.size()) + "," + cents[0] / 100.0
                                + "," + cents[1] / 100.0 + "," + cents[2] / 100.0 + "," + sales / 100.0 + "\n");
            }
        }
    }

    private static String solve(Path model, Path table, String flags) {
        List<String> command = new ArrayList<>(
                List.of("./hedgerow", "solve", "--model", model.toString(), "--data", table.toString()));
        command.addAll(List.of(flags.split(" ")));
        try {
            String output = new String(
                    new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .start()
                            .getInputStream()
                            .readAllBytes(),
                    StandardCharsets.UTF_8);
            if (!output.contains("1,000,000 rows used")) {
                throw new IllegalStateException("A wrong answer: " + output);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
