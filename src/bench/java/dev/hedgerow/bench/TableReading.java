package dev.hedgerow.bench;

import dev.hedgerow.format.table.TableOptions;
import dev.hedgerow.format.table.Tables;
import dev.hedgerow.format.table.Workbooks;
import dev.hedgerow.model.Observations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads synthetic tables of growing length, to show that time and memory follow the rows. */
final class TableReading implements Benchmark {
    private static final TableOptions OPTIONS = new TableOptions(List.of("a", "b", "c", "d", "e"), null, null, null);
    private static final int RUNS = 3;
    private static final int WARM_UP_ROWS = 1_000_000;

    @Override
    public void run(List<String> arguments) throws IOException {
        for (int rows : new int[] {100_000, 1_000_000}) {
            measure("clean CSV", rows, text(rows, row -> String.join(",", row)));
            measure(
                    "semicolons, decimal commas",
                    rows,
                    text(rows, row -> String.join(";", row).replace('.', ',')));
            Random random = new Random(rows);
            measure(
                    "xlsx",
                    rows,
                    Workbooks.of(IntStream.rangeClosed(1, rows + 1)
                            .mapToObj(line -> line == 1
                                    ? Workbooks.row(1, "a", "b", "c", "d", "e", "y")
                                    : Workbooks.row(line, numbers(random).toArray()))));
        }
    }

    private static Stream<Double> numbers(Random random) {
        return random.ints(6, 0, 100_000).mapToObj(cents -> cents / 100.0);
    }

    private static byte[] text(int rows, Function<List<String>, String> format) {
        Random random = new Random(rows);
        StringBuilder text = new StringBuilder(format.apply(List.of("a", "b", "c", "d", "e", "y")));
        for (int row = 0; row < rows; row++) {
            text.append('\n')
                    .append(format.apply(numbers(random).map(String::valueOf).toList()));
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static void measure(String kind, int rows, byte[] file) {
        Timing timing = Timing.of(WARM_UP_ROWS / rows, RUNS, () -> read(file, rows));
        long with = liveHeap();
        Timing.sink = null;
        System.out.printf(
                Locale.ROOT,
                "%-28s %,10d rows %7.1f MiB file %7.2f s %7.1f MiB kept%n",
                kind,
                rows,
                file.length / 0x1p20,
                timing.medianMillis() / 1000,
                (with - liveHeap()) / 0x1p20);
    }

    private static Observations read(byte[] file, int rows) {
        try {
            Observations table = Tables.read(new ByteArrayInputStream(file), OPTIONS, warning -> {});
            if (table.rowCount() != rows) {
                throw new IllegalStateException("Read " + table.rowCount() + " of " + rows + " rows");
            }
            return table;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
