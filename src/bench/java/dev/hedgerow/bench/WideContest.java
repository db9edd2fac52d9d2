package dev.hedgerow.bench;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.TallQr;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Observations;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A job of 3,000 rows whose optimum spreads over nearly all of its 1,000 estimated costs. */
final class WideContest {
    private WideContest() {}

    static Peers.Standing fit() throws Exception {
        Observations table = table();
        return new Peers.Standing(
                "ls fit, 3,000 x 1,000",
                List.of(stage(
                        table,
                        Result.Work::fitSeconds,
                        result -> Peers.numbers(result.fit().coefficients()))),
                SyntheticTable.enter("ls-fit.py", table),
                1e-6);
    }

    static Peers.Standing search() throws Exception {
        Observations table = table();
        Request request = SyntheticTable.request(table, Method.builder());
        Result solved = new Solver().solve(request);
        return new Peers.Standing(
                "shares spread over %d of 1,000 costs"
                        .formatted(solved.solution().values().stream()
                                .filter(share -> share > 0)
                                .count()),
                List.of(stage(table, Result.Work::searchSeconds, result -> new double[] {result.objective()})),
                new ConeProgram(request.model(), solved, region -> covariance(table)).enter("cone.py", "clarabel"),
                1e-6);
    }

    private static double[][] covariance(Observations table) {
        int costs = table.columns().size() - 1;
        double[][] r = TallQr.of(
                IntStream.rangeClosed(0, costs).mapToObj(table::column).toArray(double[][]::new), new Job());
        double[][] inverse = Triangular.inverse(r, costs, new Job());
        double variance = r[costs][costs] * r[costs][costs] / (table.rowCount() - costs);
        return Arrays.stream(inverse)
                .map(row -> Vectors.times(variance, Vectors.dots(inverse, row)))
                .toArray(double[][]::new);
    }

    /** Options of one worth, varied independently, so that spreading the plan cuts its risk. */
    private static Observations table() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] columns = new double[1_001][];
        columns[1_000] =
                DoubleStream.generate(random::nextGaussian).limit(3_000).toArray();
        for (int j = 0; j < 1_000; j++) {
            columns[j] =
                    DoubleStream.generate(random::nextGaussian).limit(3_000).toArray();
            Vectors.add(columns[1_000], 1, columns[j]);
        }
        return Observations.ofColumns(
                IntStream.rangeClosed(0, 1_000)
                        .mapToObj(j -> j < 1_000 ? "x" + j : "y")
                        .toList(),
                columns);
    }

    private static Entrant stage(
            Observations table, ToDoubleFunction<Result.Work> seconds, Function<Result, double[]> answer) {
        Request request = SyntheticTable.request(table, Method.builder());
        return Stream.generate(() -> new Solver().solve(request))
                .limit(3)
                .map(result ->
                        new Entrant("Hedgerow, all cores", seconds.applyAsDouble(result.work()), answer.apply(result)))
                .sorted(Comparator.comparingDouble(Entrant::seconds))
                .toList()
                .get(1);
    }
}
