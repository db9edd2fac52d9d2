package dev.hedgerow.bench;

import dev.hedgerow.format.model.ModelFormat;
import dev.hedgerow.format.model.ParsedModel;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Times the MPS and LP readers on one synthetic model at two sizes, from text in memory. */
final class ModelReading implements Benchmark {
    private static final int PER_LINE = 10;

    @Override
    public void run(List<String> arguments) {
        for (int size : new int[] {10_000, 100_000}) {
            measure(ModelFormat.MPS, mps(size), size * PER_LINE);
            measure(ModelFormat.LP, lp(size), size * PER_LINE);
        }
    }

    private static void measure(ModelFormat format, String text, int nonZeros) {
        Timing timing = Timing.of(3, 5, () -> format.read(new StringReader(text)));
        Timing.sink = null;
        long before = liveHeap();
        Timing.sink = format.read(new StringReader(text));
        long kept = liveHeap() - before;
        LinearProgram model = ((ParsedModel) Timing.sink).program();
        if (model.constraints().stream().mapToInt(Constraint::size).sum() != nonZeros) {
            throw new IllegalStateException("The " + format + " model was misread.");
        }
        System.out.printf(
                Locale.ROOT,
                "%-4s%,10d non-zeros, %5.1f MB of text: median %6.0f ms, the model holds %5.1f MB%n",
                format,
                nonZeros,
                text.length() / 1e6,
                timing.medianMillis(),
                kept / 1e6);
    }

    private static String mps(int size) {
        StringBuilder text = new StringBuilder("ROWS\n N cost\n");
        IntStream.range(0, size).forEach(row -> text.append(" L r").append(row).append('\n'));
        text.append("COLUMNS\n");
        for (int column = 0; column < size; column++) {
            for (int term = 0; term < PER_LINE; term++) {
                text.append(" x" + column + " r" + Math.floorMod(column - 97 * term, size) + " " + term + ".25\n");
            }
        }
        return text.append("ENDATA\n").toString();
    }

    private static String lp(int size) {
        StringBuilder text = new StringBuilder("min\nst\n");
        for (int row = 0; row < size; row++) {
            text.append(" r").append(row).append(':');
            for (int term = 0; term < PER_LINE; term++) {
                text.append(" + " + term + ".25 x" + (row + 97 * term) % size);
            }
            text.append(" <= 0\n");
        }
        return text.append("end\n").toString();
    }

    private static long liveHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
