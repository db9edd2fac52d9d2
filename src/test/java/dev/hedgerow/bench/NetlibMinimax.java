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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The search on Netlib models with estimated costs, beside ECOS on the same cone program and one plain LP solve. */
final class NetlibMinimax implements Benchmark {
    private static final Path SHARED = Path.of("../shared");
    private static final int RUNS = 7;
    private static final double AGREEMENT = 1e-5;
    private static final ObjectMapper JSON = new ObjectMapper();

    @Override
    public void run(List<String> arguments) throws Exception {
        Path cases = SHARED.resolve("acceptance/cases/models.jsonl");
        if (!Files.exists(cases)) {
            System.out.println("Skipped: the models are in " + cases + ", which is not here.");
            return;
        }
        Map<String, Request> requests = read(cases);
        for (int pass = 0; pass < 5; pass++) {
            requests.values().forEach(new Solver()::solve);
        }
        System.out.printf(
                "%-10s%6s%5s%11s%9s%9s%13s%11s%11s%n",
                "model", "costs", "LPs", "search ms", "LP ms", "ECOS ms", "ECOS/search", "search/LP", "differ by");
        List<double[]> ratios = new ArrayList<>();
        for (var entry : requests.entrySet()) {
            ratios.add(contest(entry.getKey(), entry.getValue()));
        }
        System.out.printf(
                Locale.ROOT,
                "Geometric means of %d: ECOS/search %.2f, search/LP %.2f%n",
                ratios.size(),
                mean(ratios, 0),
                mean(ratios, 1));
    }

    private static double[] contest(String name, Request request) throws Exception {
        LinearProgram model = request.model();
        Result result = new Solver().solve(request);
        if (result.status() != Status.OPTIMAL) {
            throw new IllegalStateException(name + " is " + result.status());
        }
        double[] costs = Vectors.times(model.sense().sign(), ConeProgram.centralCosts(model, result.region()));
        double[] searches = new double[RUNS];
        double[] plain = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            searches[run] = new Solver().solve(request).work().searchSeconds();
            Job job = new Job();
            try (LpSolver lp = new LpSolver(model, costs, job)) {
                lp.maximize(costs);
            }
            plain[run] = job.seconds();
        }
        Path file = new ConeProgram(model, result.region()).write(Files.createTempFile("hedgerow-cone", ".bin"));
        file.toFile().deleteOnExit();
        return print(
                name,
                result,
                median(searches),
                median(plain),
                Entrant.ofScript("ecos.R", file.toString()).get(0),
                model);
    }

    private static double[] print(
            String name, Result result, double search, double plain, Entrant ecos, LinearProgram model) {
        double objective = model.offset() - model.sense().sign() * ecos.answer()[0];
        double difference = Math.abs(objective - result.objective()) / Math.max(1, Math.abs(result.objective()));
        int flag = (int) ecos.answer()[1];
        System.out.printf(
                Locale.ROOT,
                "%-10s%6d%5d%11.2f%9.2f%9.2f%13.2f%11.2f%11.1e%s%n",
                name,
                result.region().variables().size(),
                result.work().lpSolves(),
                1e3 * search,
                1e3 * plain,
                1e3 * ecos.seconds(),
                ecos.seconds() / search,
                search / plain,
                difference,
                flag == 0 ? "" : "  ECOS ended with flag " + flag);
        if (flag == 0 && !(difference <= AGREEMENT)) {
            throw new IllegalStateException("ECOS has another answer for " + name);
        }
        return new double[] {ecos.seconds() / search, search / plain};
    }

    private static Map<String, Request> read(Path cases) throws IOException {
        Map<String, Request> requests = new LinkedHashMap<>();
        for (String line : Files.readAllLines(cases)) {
            JsonNode each = JSON.readTree(line);
            String name = each.get("name").asText();
            if (name.startsWith("estimated-")) {
                ObjectNode model = (ObjectNode) each.at("/request/model");
                model.put(
                        "mps",
                        Files.readString(
                                SHARED.resolve("data")
                                        .resolve(model.remove("mpsFile").asText()),
                                StandardCharsets.ISO_8859_1));
                requests.put(
                        name.replace("estimated-", ""),
                        RequestReader.read(JSON.writeValueAsBytes(each.get("request"))));
            }
        }
        return requests;
    }

    private static double median(double[] seconds) {
        return Arrays.stream(seconds).sorted().toArray()[seconds.length / 2];
    }

    private static double mean(List<double[]> ratios, int which) {
        return Math.exp(ratios.stream()
                .mapToDouble(ratio -> Math.log(ratio[which]))
                .average()
                .orElseThrow());
    }
}
