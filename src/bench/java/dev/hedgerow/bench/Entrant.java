package dev.hedgerow.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One tool's median time for a piece of work, with its answer. */
record Entrant(String name, double seconds, double[] answer) {

    /** Runs a peer's script, which prints a tab-separated line for each of its methods. */
    static List<Entrant> ofScript(String script, String... arguments) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(script.endsWith(".R") ? "Rscript" : "python3", "bench/peers/" + script));
        command.addAll(List.of(arguments));
        return ofCommand(command);
    }

    /** The median of five runs of a class's main method, each in a new JVM. It prints as a peer's script does. */
    static Entrant ofFreshProcess(Class<?> main, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "-Djava.util.logging.manager=org.jboss.logmanager.LogManager",
                main.getName()));
        command.addAll(List.of(arguments));
        List<Entrant> runs = new ArrayList<>();
        while (runs.size() < 5) {
            runs.addAll(ofCommand(command));
        }
        runs.sort(Comparator.comparingDouble(Entrant::seconds));
        return runs.get(2);
    }

    private static List<Entrant> ofCommand(List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        // Settings that hold OpenBLAS to older kernels would slow the peer.
        builder.environment().keySet().removeAll(Set.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
        Process peer = builder.start();
        List<Entrant> entrants = peer.inputReader().lines().map(Entrant::parse).toList();
        if (peer.waitFor() != 0 || entrants.isEmpty()) {
            throw new IllegalStateException(
                    command.get(1) + " failed. docs/performance.md lists the packages that it needs.");
        }
        return entrants;
    }

    /** The median of several runs of a task, after it has run for two seconds. */
    static Entrant ofTask(String name, int runs, Supplier<double[]> task) {
        for (long end = System.nanoTime() + 2_000_000_000L; System.nanoTime() < end; ) {
            task.get();
        }
        double[] seconds = new double[runs];
        double[] answer = {};
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            answer = task.get();
            seconds[run] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return new Entrant(name, seconds[runs / 2], answer);
    }

    /** The largest relative difference between the two answers. */
    double differenceFrom(Entrant other) {
        return IntStream.range(0, Math.max(answer.length, other.answer.length))
                .mapToDouble(k -> Math.abs(answer[k] / other.answer[k] - 1))
                .max()
                .orElseThrow();
    }

    private static Entrant parse(String line) {
        String[] fields = line.split("\t");
        double[] numbers =
                Arrays.stream(fields).skip(1).mapToDouble(Double::parseDouble).toArray();
        return new Entrant(fields[0], numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length));
    }
}
