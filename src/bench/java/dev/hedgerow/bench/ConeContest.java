package dev.hedgerow.bench;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.lp.ScalingHints;
import dev.hedgerow.method.Radius;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** The search beside ECOS on the same cone program, beside one plain LP solve, and with the tight radius. */
final class ConeContest {
    private static final int WARM_UP_SECONDS = 8;
    private static final int RUNS = 7;
    private static final double AGREEMENT = 2e-5;

    private ConeContest() {}

    static void netlib(List<String> arguments) throws Exception {
        run(SharedCase.read(arguments, "models").stream()
                .filter(each -> each.name().startsWith("estimated-"))
                .toList());
    }

    static void constraints(List<String> arguments) throws Exception {
        run(SharedCase.read(arguments, "constraints").stream()
                .filter(each -> !each.request().model().hasIntegers()
                        && each.request().method().within() == Within.ANYWHERE)
                .toList());
    }

    private static void run(List<SharedCase> cases) throws Exception {
        for (long end = System.nanoTime() + WARM_UP_SECONDS * 1_000_000_000L; System.nanoTime() < end; ) {
            cases.forEach(each -> new Solver().solve(each.request()));
        }
        System.out.printf(
                "%n%-26s%5s%11s%9s%13s%11s%12s%11s%12s%n",
                "case",
                "LPs",
                "search ms",
                "ECOS ms",
                "ECOS/search",
                "search/LP",
                "tight/full",
                "our error",
                "ECOS error");
        List<Result> results =
                cases.stream().map(each -> new Solver().solve(each.request())).toList();
        List<String> arguments = new ArrayList<>(List.of("ecos"));
        for (int k = 0; k < cases.size(); k++) {
            Path file = Files.createTempFile("hedgerow-cone", ".bin");
            file.toFile().deleteOnExit();
            arguments.add(new ConeProgram(cases.get(k).request().model(), results.get(k))
                    .write(file)
                    .toString());
        }
        List<Entrant> peers = Entrant.ofScript("cone.py", arguments.toArray(String[]::new));
        double gain = 0;
        double overhead = 0;
        double tightening = 0;
        for (int k = 0; k < cases.size(); k++) {
            SharedCase each = cases.get(k);
            Result result = results.get(k);
            if (result.status() != Status.OPTIMAL || !(each.errorOf(result.objective()) <= AGREEMENT)) {
                throw new IllegalStateException("A wrong answer for " + each.name());
            }
            LinearProgram model = each.request().model();
            double search =
                    median(() -> new Solver().solve(each.request()).work().searchSeconds());
            double plain = median(() -> plainSeconds(model, result));
            Request tightened = each.request()
                    .withMethod(each.request().method().toBuilder()
                            .radius(Radius.TIGHT)
                            .build());
            double tight = median(() -> new Solver().solve(tightened).work().searchSeconds());
            tightening += Math.log(tight / search) / cases.size();
            Entrant ecos = peers.get(k);
            System.out.printf(
                    Locale.ROOT,
                    "%-26s%5d%11.2f%9.2f%13.2f%11.2f%12.2f%11.1e%12.1e%n",
                    each.name(),
                    result.work().lpSolves(),
                    1e3 * search,
                    1e3 * ecos.seconds(),
                    ecos.seconds() / search,
                    search / plain,
                    tight / search,
                    each.errorOf(result.objective()),
                    each.errorOf(ecos.answer()[0]));
            gain += Math.log(ecos.seconds() / search) / cases.size();
            overhead += Math.log(search / plain) / cases.size();
        }
        System.out.printf(
                Locale.ROOT,
                "Geometric means of %d: ECOS/search %.2f, search/LP %.2f, tight/full %.2f.%n",
                cases.size(),
                Math.exp(gain),
                Math.exp(overhead),
                Math.exp(tightening));
    }

    private static double plainSeconds(LinearProgram model, Result result) {
        double[] costs = Vectors.times(
                model.sense().sign(),
                result.region() == null ? model.costs() : ConeProgram.centralCosts(model, result.region()));
        Job job = new Job();
        try (LpSolver lp = new LpSolver(model, ScalingHints.of(costs), job)) {
            lp.maximize(costs);
        }
        return job.seconds();
    }

    private static double median(DoubleSupplier seconds) {
        return DoubleStream.generate(seconds).limit(RUNS).sorted().toArray()[RUNS / 2];
    }
}
