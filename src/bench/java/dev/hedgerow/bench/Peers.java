package dev.hedgerow.bench;

import dev.hedgerow.job.Crew;
import dev.hedgerow.job.Job;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.model.Observations;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;

/** Hedgerow beside other tools, on the same data in the same run. Arguments choose contests by name. */
final class Peers implements Benchmark {
    /** Two bootstraps of 1,000 replicates give standard errors that differ by about 3%, and seldom by five times that. */
    static final double SAMPLING = 0.15;

    private final Map<String, Callable<Standing>> contests = new LinkedHashMap<>();

    /** Our runs come first. Every answer must be within the tolerance of the first. */
    record Standing(String work, List<Entrant> ours, List<Entrant> peers, double tolerance) {}

    Peers() {
        contests.put("paper", PaperContest::standing);
        contests.put("lad-bootstrap", () -> bootstrap(Estimator.LAD, 2_000, 10, "lad-bootstrap.R"));
        contests.put("lad-fit", Peers::ladFit);
        contests.put("wide-fit", WideContest::fit);
        contests.put("wide-search", WideContest::search);
        contests.put("ls-bootstrap", () -> bootstrap(Estimator.LS, 20_000, 20, "ls-bootstrap.R", "ls-bootstrap.py"));
    }

    @Override
    public void run(List<String> arguments) throws Exception {
        if (!contests.keySet().containsAll(arguments)) {
            throw new IllegalArgumentException("The contests are " + contests.keySet() + ".");
        }
        for (String name : arguments.isEmpty() ? contests.keySet() : arguments) {
            print(contests.get(name).call());
        }
    }

    private static Standing bootstrap(Estimator estimator, int rows, int costs, String... scripts) throws Exception {
        Observations table = SyntheticTable.of(rows, costs);
        List<Entrant> ours = new ArrayList<>(
                ours(pairs(estimator, table), 9, result -> numbers(result.fit().standardErrors())));
        String work;
        try (Launcher launcher = new Launcher()) {
            FreshBootstrap fresh = new FreshBootstrap(launcher, estimator, table);
            work = fresh.work();
            ours.add(fresh.median());
        }
        List<Entrant> peers = new ArrayList<>();
        for (String script : scripts) {
            peers.addAll(SyntheticTable.enter(script, table));
        }

        return new Standing(work, ours, peers, SAMPLING);
    }

    private static Request pairs(Estimator estimator, Observations table) {
        return SyntheticTable.request(
                table,
                Method.builder()
                        .estimator(estimator)
                        .region(RegionKind.BOOTSTRAP)
                        .scheme(Scheme.PAIRS));
    }

    private static Standing ladFit() throws Exception {
        Observations table = SyntheticTable.of(200_000, 20);
        Request request = SyntheticTable.request(table, Method.builder().estimator(Estimator.LAD));
        return new Standing(
                "lad fit, 200,000 x 20",
                ours(request, 9, result -> numbers(result.fit().coefficients())),
                SyntheticTable.enter("lad-fit.R", table),
                1e-6);
    }

    /** The whole solve is timed, from request to proved result. */
    static List<Entrant> ours(Request request, int runs, Function<Result, double[]> answer) {
        Crew alone = new Crew(1);
        return List.of(
                Entrant.ofTask("Hedgerow, all cores", runs, () -> answer.apply(new Solver().solve(request))),
                Entrant.ofTask(
                        "Hedgerow, one thread",
                        runs,
                        () -> answer.apply(new Solver().solve(request, new Job().using(alone)))));
    }

    static double[] numbers(Map<String, Double> named) {
        return named.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    static void print(Standing standing) {
        System.out.printf("%n%s%n  %-26s%14s%10s%20s%n", standing.work(), "", "time", "ratio", "answers differ by");
        Entrant first = standing.ours().get(0);
        for (Entrant entrant : Stream.concat(standing.ours().stream(), standing.peers().stream())
                .toList()) {
            double difference = entrant.differenceFrom(first);
            System.out.printf(
                    "  %-26s%11.3f ms%10.2f%20.1e%n",
                    entrant.name(), 1e3 * entrant.seconds(), entrant.seconds() / first.seconds(), difference);
            if (!(difference <= standing.tolerance())) {
                throw new IllegalStateException(entrant.name() + " has another answer.");
            }
        }
    }
}
