package dev.hedgerow.bench;

import dev.hedgerow.method.Estimator;
import java.util.List;

/**
 * Times the whole command on the paper's example, launcher and JVM included, with and without its cache. With the
 * argument {@code bootstrap}, it sets a process's first bootstrap beside R.
 */
final class ColdStart implements Benchmark {
    private static final int RUNS = 11;
    private static final List<String> PAPER = List.of("examples/paper.json");

    @Override
    public void run(List<String> arguments) throws Exception {
        if (!arguments.isEmpty() && !arguments.equals(List.of("bootstrap"))) {
            throw new IllegalArgumentException("The only argument is bootstrap.");
        }
        try (Launcher launcher = new Launcher()) {
            if (arguments.isEmpty()) {
                Timing.of(1, RUNS, () -> checked(Launcher.solveWithoutCache(PAPER)))
                        .print("with no cache");
                Timing.of(0, 1, () -> checked(launcher.solve(PAPER))).print("the first run, which fills the cache");
                launcher.awaitClassData();
                Timing.of(1, RUNS, () -> checked(launcher.solve(PAPER))).print("every later run");
            } else {
                // The faster of quantreg's two methods; bench/run peers shows both.
                new FreshBootstrap(launcher, Estimator.LAD, SyntheticTable.of(2_000, 10))
                        .beside("lad-bootstrap.R", "pxy");
                new FreshBootstrap(launcher, Estimator.LS, SyntheticTable.of(20_000, 20)).beside("ls-bootstrap.R");
            }
        }
    }

    private static String checked(String output) {
        if (!output.startsWith("example: optimal") || !output.contains("10.73")) {
            throw new IllegalStateException("A wrong answer: " + output);
        }
        return output;
    }
}
