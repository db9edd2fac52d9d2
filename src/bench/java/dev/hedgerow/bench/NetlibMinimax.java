package dev.hedgerow.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The search on Netlib models with estimated costs, beside ECOS on the same cone program and one plain LP solve. */
final class NetlibMinimax implements Benchmark {

    private static final int WARM_UPS = 10;
    private static final int RUNS = 7;
    private static final double AGREEMENT = 2e-6;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The optimum is the case's own, which judges both solvers. */
    private record Case(String name, Request request, double optimum) {
        double errorOf(double objective) {
            return Math.abs(objective - optimum) / Math.max(1, Math.abs(optimum));
        }
    }

    private record Ours(Case problem, Result result, double search, double plain) {}

    @Override
    public void run(List<String> arguments) throws Exception {
        if (arguments.size() != 1) {
            throw new IllegalArgumentException(
                    "Give the folder of the models; docs/performance.md says what it holds.");
        }
        List<Case> cases = read(Path.of(arguments.get(0)));
        for (int pass = 0; pass < WARM_UPS; pass++) {
            cases.forEach(problem -> new Solver().solve(problem.request()));
        }
        List<Ours> ours = cases.stream().map(NetlibMinimax::measure).toList();
        List<String> programs = new ArrayList<>();
        for (Ours each : ours) {
            Path program = Files.createTempFile("hedgerow-cone", ".bin");
            program.toFile().deleteOnExit();
            programs.add(new ConeProgram(
                            each.problem().request().model(), each.result().region())
                    .write(program)
                    .toString());
        }
        print(ours, Entrant.ofScript("ecos.R", programs.toArray(String[]::new)));
    }

    private static Ours measure(Case problem) {
        LinearProgram model = problem.request().model();
        Result result = new Solver().solve(problem.request());
        if (result.status() != Status.OPTIMAL || !(problem.errorOf(result.objective()) <= AGREEMENT)) {
            throw new IllegalStateException("A wrong answer for " + problem.name());
        }
        double[] costs = Vectors.times(model.sense().sign(), ConeProgram.centralCosts(model, result.region()));
        double[] searches = new double[RUNS];
        double[] plain = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            searches[run] = new Solver().solve(problem.request()).work().searchSeconds();
            Job job = new Job();
            try (LpSolver lp = new LpSolver(model, costs, job)) {
                lp.maximize(costs);
            }
            plain[run] = job.seconds();
        }
        return new Ours(problem, result, median(searches), median(plain));
    }

    private static void print(List<Ours> all, List<Entrant> peers) {
        System.out.printf(
                "%-10s%6s%5s%11s%9s%9s%13s%11s%11s%12s%n",
                "model",
                "costs",
                "LPs",
                "search ms",
                "LP ms",
                "ECOS ms",
                "ECOS/search",
                "search/LP",
                "our error",
                "ECOS error");
        double gain = 0;
        double overhead = 0;
        int wrong = 0;
        for (int k = 0; k < all.size(); k++) {
            Ours ours = all.get(k);
            Entrant ecos = peers.get(k);
            LinearProgram model = ours.problem().request().model();
            double error = ours.problem().errorOf(model.offset() - model.sense().sign() * ecos.answer()[0]);
            System.out.printf(
                    Locale.ROOT,
                    "%-10s%6d%5d%11.2f%9.2f%9.2f%13.2f%11.2f%11.1e%12.1e%s%n",
                    ours.problem().name(),
                    ours.result().region().variables().size(),
                    ours.result().work().lpSolves(),
                    1e3 * ours.search(),
                    1e3 * ours.plain(),
                    1e3 * ecos.seconds(),
                    ecos.seconds() / ours.search(),
                    ours.search() / ours.plain(),
                    ours.problem().errorOf(ours.result().objective()),
                    error,
                    ecos.answer()[1] == 0 ? "" : "  exit flag " + (int) ecos.answer()[1]);
            gain += Math.log(ecos.seconds() / ours.search()) / all.size();
            overhead += Math.log(ours.search() / ours.plain()) / all.size();
            wrong += error <= AGREEMENT ? 0 : 1;
        }
        System.out.printf(
                Locale.ROOT,
                "Geometric means of %d: ECOS/search %.2f, search/LP %.2f, ECOS/LP %.2f. ECOS is off by more than %.0e on %d.%n",
                all.size(),
                Math.exp(gain),
                Math.exp(overhead),
                Math.exp(gain + overhead),
                AGREEMENT,
                wrong);
    }

    private static List<Case> read(Path folder) throws IOException {
        List<Case> cases = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("acceptance/cases/models.jsonl"))) {
            JsonNode each = JSON.readTree(line);
            String name = each.get("name").asText();
            if (name.startsWith("estimated-")) {
                ObjectNode model = (ObjectNode) each.at("/request/model");
                model.put(
                        "mps",
                        Files.readString(
                                folder.resolve("data")
                                        .resolve(model.remove("mpsFile").asText()),
                                StandardCharsets.ISO_8859_1));
                cases.add(new Case(
                        name.replace("estimated-", ""),
                        RequestReader.read(JSON.writeValueAsBytes(each.get("request"))),
                        each.at("/expect/objective").asDouble()));
            }
        }
        return cases;
    }

    private static double median(double[] seconds) {
        return Arrays.stream(seconds).sorted().toArray()[seconds.length / 2];
    }
}
