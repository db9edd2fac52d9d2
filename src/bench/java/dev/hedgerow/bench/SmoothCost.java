package dev.hedgerow.bench;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.fit.BendTestTask;
import dev.hedgerow.job.Crew;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Shape;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The time of a smooth fit and its search, and of the bend test in a linear job. Arguments choose parts by name. Each job
 * runs on one thread and is timed by that thread's CPU time, which leaves out other processes and the garbage collector.
 */
final class SmoothCost implements Benchmark {
    private static final List<String> PARTS = List.of("solve", "peer", "bend", "million");
    private static final List<String> AMOUNTS = List.of("x1", "x2", "x3", "x4", "x5");
    private static final double NOISE = 1;
    private static final Crew ALONE = new Crew(1);

    @Override
    public void run(List<String> arguments) throws IOException, InterruptedException {
        if (!PARTS.containsAll(arguments)) {
            throw new IllegalArgumentException("The parts are " + PARTS + ".");
        }
        for (String part : arguments.isEmpty() ? PARTS : arguments) {
            switch (part) {
                case "solve" -> {
                    solve(200, 15);
                    solve(5_000, 3);
                }
                case "peer" -> {
                    besidePeer(200, 15);
                    besidePeer(500, 3);
                    besidePeer(1_000, 3);
                }
                case "bend" -> {
                    bend(250, 2, 3_000);
                    bend(200, 5, 3_000);
                    bend(5_000, 5, 200);
                    bend(10_000, 20, 50);
                    bend(100_000, 20, 15);
                    bend(2_000, 200, 10);
                }
                default -> solve(1_000_000, 1);
            }
        }
    }

    private static void solve(int rows, int runs) {
        Request request = request(table(rows));
        Result[] last = new Result[1];
        double whole = leastSeconds(runs, () -> () -> last[0] = new Solver().solve(request, job()));
        Result result = last[0];
        if (result.status() != Status.BEST_FOUND) {
            throw new IllegalStateException("The job ended " + result.status() + ": " + result.error());
        }
        double truth = truth(Peers.numbers(result.solution()));
        if (Math.abs(result.expected() - truth) > 2 * NOISE) {
            throw new IllegalStateException("The plan gives " + truth + ", and not " + result.expected() + ".");
        }
        System.out.printf(
                Locale.ROOT,
                "%,9d x 5: fit and search %7.3f s   promise %.3f   true value %.3f%n",
                rows,
                whole,
                result.objective(),
                truth);
    }

    /** The two kernels differ, so the fits need agree only roughly in the size of their residuals. */
    private static void besidePeer(int rows, int runs) throws IOException, InterruptedException {
        Observations table = table(rows);
        Request request = request(table);
        double seconds = leastSeconds(runs, () -> () -> fit(request));
        double residual =
                Math.sqrt(StatUtils.sumSq(fit(request).regressed().residuals().get()) / rows);
        Peers.print(new Peers.Standing(
                String.format(Locale.ROOT, "smooth fit, %,d x 5, least CPU time", rows),
                List.of(new Entrant("Hedgerow, one thread", seconds, new double[] {residual})),
                SyntheticTable.enter("smooth-fit.py", table),
                0.3));
    }

    private static void bend(int rows, int amounts, int runs) {
        Observations table = SyntheticTable.of(rows, amounts);
        Request request = SyntheticTable.request(table, Method.builder());
        double whole = leastSeconds(runs, () -> () -> Timing.sink = new Solver().solve(request, job()));
        double test = leastSeconds(runs, () -> BendTestTask.prepare(table, job()));
        System.out.printf(
                Locale.ROOT,
                "%,9d x %-3d: linear job %8.3f ms   bend test %7.3f ms   share %4.1f%%%n",
                rows,
                amounts,
                1e3 * whole,
                1e3 * test,
                100 * test / whole);
    }

    private static RowFit fit(Request request) {
        return LinearRow.objective(request.model(), false).fit(request.evidence(), request.method(), job());
    }

    private static Job job() {
        return new Job().using(ALONE);
    }

    /** Making the task is not timed. */
    private static double leastSeconds(int runs, Supplier<Runnable> tasks) {
        long least = Long.MAX_VALUE;
        for (int run = 0; run < runs; run++) {
            Runnable task = tasks.get();
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            task.run();
            least = Math.min(least, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
        }
        return least / 1e9;
    }

    /** Diminishing returns in each amount, and the first two help each other. */
    private static double truth(double[] plan) {
        return Arrays.stream(plan).map(x -> 10 * (1 - Math.exp(-x / 3))).sum() + 0.1 * plan[0] * plan[1];
    }

    /** Synthetic amounts, uniform on 0 to 10, with normal errors. */
    private static Observations table(int rows) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] columns = new double[AMOUNTS.size() + 1][rows];
        for (int row = 0; row < rows; row++) {
            double[] plan = random.doubles(AMOUNTS.size(), 0, 10).toArray();
            for (int j = 0; j < plan.length; j++) {
                columns[j][row] = plan[j];
            }
            columns[plan.length][row] = truth(plan) + NOISE * random.nextGaussian();
        }
        return Observations.ofColumns(
                Stream.concat(AMOUNTS.stream(), Stream.of("y")).toList(), columns);
    }

    private static Request request(Observations table) {
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        AMOUNTS.forEach(name -> model.variable(Variable.named(name)));
        model.atMost("budget", AMOUNTS.stream().collect(Collectors.toMap(name -> name, name -> 1)), 20);
        return Request.of(model.build(), table)
                .withMethod(Method.builder().shape(Shape.SMOOTH).build());
    }
}
