package dev.hedgerow.bench;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.Target;
import dev.hedgerow.solve.Panels;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often each 95% region holds the truth in synthetic tables with groups, and how often a sound table gets a warning. */
final class GroupCoverage implements Benchmark {
    private static final int RUNS = 300;
    private static final int REPLICATES = 100;
    private static final int RUNS_FOR_WARNINGS = 1_000;

    private record Shape(String name, int stores, IntUnaryOperator weeks) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape("100 x 2", 100, store -> 2),
            new Shape("60 x 3", 60, store -> 3),
            new Shape("20 x 12", 20, store -> 12),
            new Shape("60 x 1..8", 60, store -> 1 + store % 8),
            new Shape("5 x 40", 5, store -> 40));

    @Override
    public void run(List<String> arguments) {
        System.out.println("coverage of the costs/with the fixed part, for f, bootstrap, pairs and jackknife");
        for (Shape shape : SHAPES) {
            coverage(shape, Estimator.LS, Panels.Noise.NORMAL, 0);
            Stream.of(Panels.Noise.values()).forEach(noise -> coverage(shape, Estimator.LAD, noise, 0));
        }
        Stream.of(Estimator.values())
                .forEach(estimator -> coverage(SHAPES.get(2), estimator, Panels.Noise.NORMAL, 0.85));
        System.out.println("warnings in " + RUNS_FOR_WARNINGS + " tables");
        for (Shape shape : SHAPES) {
            warnings(shape, Estimator.LS, Panels.Noise.NORMAL, 0);
            warnings(shape, Estimator.LS, Panels.Noise.NORMAL, 0.85);
            warnings(shape, Estimator.LS, Panels.Noise.OUTLIERS, 0);
            warnings(shape, Estimator.LAD, Panels.Noise.OUTLIERS, 0);
        }
    }

    private static void coverage(Shape shape, Estimator estimator, Panels.Noise noise, double rho) {
        StringBuilder line = new StringBuilder(label(shape, estimator, noise, rho));
        List<Method.Builder> regions = List.of(
                method(estimator, rho),
                method(estimator, rho).region(RegionKind.BOOTSTRAP).replicates(REPLICATES),
                method(estimator, rho)
                        .region(RegionKind.BOOTSTRAP)
                        .scheme(Scheme.PAIRS)
                        .replicates(REPLICATES),
                method(estimator, rho).region(RegionKind.JACKKNIFE).replicates(REPLICATES));
        for (Method.Builder method : regions.subList(0, shape.stores() < 20 ? 2 : 4)) {
            for (Target target : List.of(Target.CONTRIBUTION, Target.TOTAL)) {
                long held = IntStream.range(0, RUNS)
                        .mapToObj(run -> Panels.table(shape.stores(), shape.weeks(), rho, noise, run))
                        .filter(table -> Panels.covers(Panels.fit(table, method.target(target), new Job()), table))
                        .count();
                line.append(
                        String.format(Locale.ROOT, target == Target.TOTAL ? "/%.3f" : "  %.3f", (double) held / RUNS));
            }
        }
        System.out.println(line);
    }

    private static void warnings(Shape shape, Estimator estimator, Panels.Noise noise, double rho) {
        Map<String, Integer> counts = new TreeMap<>();
        for (int run = 0; run < RUNS_FOR_WARNINGS; run++) {
            Job job = new Job();
            Panels.fit(Panels.table(shape.stores(), shape.weeks(), rho, noise, run), method(estimator, rho), job);
            job.warnings().forEach(warning -> counts.merge(warning.code(), 1, Integer::sum));
        }
        System.out.println(label(shape, estimator, noise, rho) + "  " + counts);
    }

    private static Method.Builder method(Estimator estimator, double rho) {
        return Method.builder().estimator(estimator).errors(rho == 0 ? Errors.INDEPENDENT : Errors.AR1);
    }

    private static String label(Shape shape, Estimator estimator, Panels.Noise noise, double rho) {
        return String.format(
                Locale.ROOT, "%-10s %-4s %-9s rho %.2f", shape.name(), Words.of(estimator), Words.of(noise), rho);
    }
}
