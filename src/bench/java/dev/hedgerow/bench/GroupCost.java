package dev.hedgerow.bench;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Region;
import dev.hedgerow.solve.Footprint;
import dev.hedgerow.solve.Request;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;

/** The fit and region of a million rows in 100,000 groups, beside the same table without groups. Each runs in its own JVM. */
final class GroupCost implements Benchmark {
    private static final int ROWS = 1_000_000;
    private static final int GROUPS = 100_000;
    private static final int COSTS = 10;
    private static final int RUNS = 5;
    private static final double MIB = 1 << 20;
    private static final List<String> METHODS = List.of("ls", "ar1", "lad", "jackknife", "pairs");

    @Override
    public void run(List<String> arguments) throws IOException, InterruptedException {
        for (String method : arguments.isEmpty() ? METHODS : arguments) {
            for (String table : List.of("plain", "grouped")) {
                Process child = new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-Xmx1g",
                                "-Xmn32m",
                                "-XX:+UseSerialGC",
                                "-cp",
                                System.getProperty("java.class.path"),
                                GroupCost.class.getName(),
                                method,
                                table)
                        .inheritIO()
                        .start();
                if (child.waitFor() != 0) {
                    throw new IllegalStateException(method + " failed on the " + table + " table.");
                }
            }
        }
    }

    /** The arguments are a method, and {@code plain} or {@code grouped}. */
    public static void main(String[] args) {
        Request request = request(args[0], args[1].equals("grouped"));
        long least = Long.MAX_VALUE;
        long heap = 0;
        for (int run = 0; run < RUNS; run++) {
            System.gc();
            long start = System.nanoTime();
            Region region = LinearRow.objective(request.model(), false)
                    .fit(Objects.requireNonNull(request.evidence()), request.method(), new Job())
                    .regions()
                    .get()
                    .unit();
            least = Math.min(least, System.nanoTime() - start);
            if (Math.abs(region.center()[0] - 1) > 0.05) {
                throw new IllegalStateException("The first cost is 1, and was estimated as " + region.center()[0]);
            }
            heap = run > 0 ? heap : peakHeap();
        }
        System.out.printf(
                Locale.ROOT,
                "%-10s %-8s %6.3f s   peak heap %4.0f MiB   footprint %4.0f MiB%n",
                args[0],
                args[1],
                least / 1e9,
                heap / MIB,
                Footprint.of(request).heapBytes() / MIB);
    }

    private static long peakHeap() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getPeakUsage().getUsed())
                .sum();
    }

    private static Request request(String name, boolean grouped) {
        SplittableRandom random = new SplittableRandom(1);
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        List<String> names = new ArrayList<>();
        double[][] columns = new double[COSTS + 2][ROWS];
        double[] levels = random.doubles(GROUPS).toArray();
        Arrays.setAll(columns[COSTS], row -> levels[row % GROUPS] + random.nextGaussian());
        Arrays.setAll(columns[COSTS + 1], row -> row % GROUPS);
        for (int j = 0; j < COSTS; j++) {
            names.add("x" + j);
            model.variable(Variable.named("x" + j).between(0, 1));
            Arrays.setAll(columns[j], row -> random.nextDouble());
            Vectors.add(columns[COSTS], 1, columns[j]);
        }
        names.addAll(List.of("y", "store"));
        Method.Builder method = Method.builder().intercept(true);
        switch (name) {
            case "ar1" -> method.errors(Errors.AR1);
            case "lad" -> method.estimator(Estimator.LAD);
            case "jackknife" -> method.region(RegionKind.JACKKNIFE);
            case "pairs" ->
                method.region(RegionKind.BOOTSTRAP).scheme(Scheme.PAIRS).replicates(40);
            default -> {}
        }
        return Request.of(model.build(), Observations.ofColumns(names, columns).withGroups(grouped ? "store" : null))
                .withMethod(method.build());
    }
}
