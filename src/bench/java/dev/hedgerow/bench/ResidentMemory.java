package dev.hedgerow.bench;

import dev.hedgerow.format.RequestReader;
import dev.hedgerow.format.ResultJson;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Follows the process's memory over many solves. A leak of native memory shows in one column, of objects in the other. */
final class ResidentMemory implements Benchmark {
    private static final int SOLVES = 100_000;
    private static final int SAMPLES = 10;
    private static final double MIB = 1 << 20;

    /** The one optional argument is the number of solves. */
    @Override
    public void run(List<String> arguments) throws IOException {
        int solves = arguments.isEmpty() ? SOLVES : Integer.parseInt(arguments.get(0));
        byte[] message = PaperExample.message();
        System.out.printf("%10s %14s %15s%n", "solves", "resident MiB", "live heap MiB");
        for (int done = 1; done <= solves; done++) {
            ResultJson.write(PaperExample.solve(RequestReader.read(message)));
            if (done == 1 || done % Math.max(1, solves / SAMPLES) == 0) {
                System.out.printf(
                        Locale.ROOT,
                        "%,10d %14.1f %15.1f%n",
                        done,
                        resident(ProcessHandle.current().pid()) / MIB,
                        liveHeap() / MIB);
            }
        }
    }

    static long resident(long pid) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + pid + "/status")).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow();
    }

    private static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
