package dev.hedgerow.bench;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Footprint;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Time and peak memory as a job grows tenfold. Each job has a process of its own, with a small young generation, so that
 * its peak of resident memory is near what it needs.
 */
final class Scale implements Benchmark {
    private static final Map<String, Supplier<Request>> JOBS = jobs();

    private static Map<String, Supplier<Request>> jobs() {
        Map<String, Supplier<Request>> jobs = new LinkedHashMap<>();
        jobs.put("the floor: 100 x 2", () -> table(100, 2, Method.builder()));
        for (Estimator estimator : Estimator.values()) {
            for (int rows : List.of(100_000, 1_000_000)) {
                jobs.put(
                        Words.of(estimator) + " fit, " + rows + " x 20",
                        () -> table(rows, 20, Method.builder().estimator(estimator)));
            }
            for (int replicates : List.of(1_000, 10_000)) {
                jobs.put(
                        Words.of(estimator) + " pairs, 2000 x 10, " + replicates + " replicates",
                        () -> table(
                                2_000,
                                10,
                                Method.builder()
                                        .estimator(estimator)
                                        .region(RegionKind.BOOTSTRAP)
                                        .scheme(Scheme.PAIRS)
                                        .replicates(replicates)));
            }
        }
        for (int rows : List.of(10_000, 100_000)) {
            jobs.put("hull, " + rows + " x 20", () -> {
                Request whole = table(rows, 20, Method.builder().within(Within.HULL));
                LinearProgram model = whole.model();
                return whole.withModel(new LinearProgram(
                        model.sense(),
                        model.variables(),
                        List.of(model.constraints().get(0).between(0, 50)),
                        0));
            });
            jobs.put(
                    "ar1, " + 10 * rows + " x 20",
                    () -> table(10 * rows, 20, Method.builder().errors(Errors.AR1)));
        }
        for (int variables : List.of(2_000, 20_000)) {
            jobs.put("model of " + variables + " variables, 40 costs", () -> staircase(variables));
        }
        for (int costs : List.of(50, 500)) {
            jobs.put("spread over " + costs + " costs", () -> spread(costs));
        }
        return jobs;
    }

    @Override
    public void run(List<String> arguments) throws Exception {
        System.out.printf(
                "%-44s%10s%10s%14s%8s%10s%n", "job", "seconds", "peak MiB", "footprint MiB", "LPs", "non-zero");
        for (String name : JOBS.keySet()) {
            if (arguments.isEmpty() || arguments.stream().anyMatch(name::contains)) {
                Process process = new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-Xms32m",
                                "-Xmn16m",
                                "-Xmx1g",
                                "-XX:+UseSerialGC",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Scale.class.getName(),
                                name)
                        .inheritIO()
                        .start();
                if (process.waitFor() != 0) {
                    throw new IllegalStateException(name + " failed.");
                }
            }
        }
    }

    /** Solves one job for a second, and at least twice, and prints the least time. */
    public static void main(String[] arguments) throws IOException {
        Request request = JOBS.get(arguments[0]).get();
        Result result = new Solver().solve(request);
        double seconds = Double.POSITIVE_INFINITY;
        long end = System.nanoTime() + 1_000_000_000L;
        do {
            seconds = Math.min(seconds, new Solver().solve(request).seconds());
        } while (System.nanoTime() < end);
        if (result.status() != Status.OPTIMAL) {
            throw new IllegalStateException("The job is " + result.status());
        }
        long peak = Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmHWM:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
        System.out.printf(
                Locale.ROOT,
                "%-44s%10.3f%10d%14d%8d%10d%n",
                arguments[0],
                seconds,
                peak >> 10,
                (Footprint.of(request).heapBytes() + Footprint.of(request).nativeBytes()) >> 20,
                result.work().lpSolves(),
                result.solution().values().stream().filter(x -> x != 0).count());
    }

    private static Request table(int rows, int costs, Method.Builder method) {
        return SyntheticTable.request(SyntheticTable.of(rows, costs), method);
    }

    /** Shares of a budget, whose true costs are all the same. */
    private static Request spread(int costs) {
        Observations table = SyntheticTable.of(4 * costs, costs);
        double[][] columns = IntStream.rangeClosed(0, costs)
                .mapToObj(j -> table.column(j).clone())
                .toArray(double[][]::new);
        for (int j = 0; j < costs; j++) {
            Vectors.add(columns[costs], -(double) j / costs, columns[j]);
        }
        return SyntheticTable.request(Observations.ofColumns(table.columns(), columns), Method.builder());
    }

    /** A plan over periods: each row limits 20 neighbouring variables, and there is a row for every fifth. */
    static Request staircase(int variables) {
        SplittableRandom random = new SplittableRandom(1);
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        for (int j = 1; j <= variables; j++) {
            Variable variable = Variable.named("x" + j).between(0, 10);
            model.variable(j <= 40 ? variable : variable.costing(random.nextDouble(1, 2)));
        }
        for (int first = 1; first + 19 <= variables; first += 5) {
            Map<String, Double> terms = new LinkedHashMap<>();
            IntStream.range(first, first + 20).forEach(j -> terms.put("x" + j, random.nextDouble(0.5, 2)));
            model.atMost("row" + first, terms, 40);
        }
        return Request.of(model.build(), SyntheticTable.of(140, 40));
    }
}
