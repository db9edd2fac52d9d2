package dev.hedgerow.bench;

import dev.hedgerow.cone.ConeProgram.Builder;
import dev.hedgerow.cone.InteriorPoint;
import dev.hedgerow.cone.InteriorPoint.Verdict;
import dev.hedgerow.format.RequestDraft;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cone solver alone on Netlib's LPs, against their published optima. It fails if any verdict is wrong. */
final class ConeNetlib implements Benchmark {
    private static final double TOLERANCE = 1e-8;
    private static final double AGREEMENT = 1e-5;

    /** The argument is a folder that has data/netlib, with optima.csv, and data/netlib-infeasible. */
    @Override
    public void run(List<String> arguments) throws IOException {
        Path data = Path.of(arguments.get(0), "data");
        Map<String, Double> optima = new HashMap<>();
        Files.readAllLines(data.resolve("netlib/optima.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(cells -> optima.put(cells[0], Double.valueOf(cells[cells.length - 1])));
        Map<String, List<String>> byOutcome = new TreeMap<>();
        for (String folder : List.of("netlib", "netlib-infeasible")) {
            try (Stream<Path> files = Files.list(data.resolve(folder))) {
                for (Path file : files.filter(each -> each.toString().endsWith(".mps"))
                        .sorted()
                        .toList()) {
                    String name = file.getFileName().toString().replace(".mps", "");
                    LinearProgram model = read(file);
                    String outcome =
                            judge(name, model, model.costs(), folder.equals("netlib") ? optima.get(name) : null);
                    byOutcome
                            .computeIfAbsent(folder + ", " + outcome, first -> new ArrayList<>())
                            .add(name);
                }
            }
        }
        byOutcome.forEach((outcome, names) ->
                System.out.println(outcome + ": " + names.size() + (outcome.endsWith("right") ? "" : " " + names)));
        if (byOutcome.keySet().stream().anyMatch(outcome -> outcome.endsWith("wrong"))) {
            throw new IllegalStateException("A verdict is wrong.");
        }
    }

    private static LinearProgram read(Path file) throws IOException {
        RequestDraft draft = new RequestDraft();
        draft.readModelText(new StringReader(Files.readString(file, StandardCharsets.ISO_8859_1)), false);
        return draft.build().model();
    }

    /** @param optimum null for a model that is infeasible */
    private static String judge(String name, LinearProgram model, double[] costs, @Nullable Double optimum) {
        long start = System.nanoTime();
        InteriorPoint solver = new InteriorPoint(rowsOf(model).minimizing(costs), () -> {});
        int steps = 0;
        while (solver.verdict(TOLERANCE) == Verdict.UNDECIDED && solver.step()) {
            steps++;
        }
        Verdict verdict = solver.verdict(TOLERANCE);
        if (verdict == Verdict.UNBOUNDED && Vectors.norm(costs) > 0) {
            // A model can have a ray and no point.
            return judge(name, model, new double[costs.length], optimum);
        }
        double value = Vectors.dot(costs, solver.primal());
        // The published figure of a model with a constant takes that with either sign.
        double difference = optimum == null
                ? Double.NaN
                : Math.abs(Math.abs(value - optimum) - Math.abs(model.offset())) / Math.max(1, Math.abs(optimum));
        System.out.printf(
                Locale.ROOT,
                "%-12s%-12s%4d steps%9.1f ms  error %.0e  off by %.0e%n",
                name,
                verdict,
                steps,
                (System.nanoTime() - start) / 1e6,
                solver.error(),
                difference);
        boolean right =
                optimum == null ? verdict == Verdict.INFEASIBLE : verdict == Verdict.OPTIMAL && difference <= AGREEMENT;
        return verdict == Verdict.UNDECIDED ? "undecided" : right ? "right" : "wrong";
    }

    private static Builder rowsOf(LinearProgram model) {
        List<Constraint> rows = new ArrayList<>(model.constraints());
        for (int j = 0; j < model.variables().size(); j++) {
            Variable variable = model.variables().get(j);
            rows.add(new Constraint("", new int[] {j}, new double[] {1}, variable.lower(), variable.upper()));
        }
        Builder builder = new Builder();
        rows.stream()
                .filter(row -> row.lower() == row.upper())
                .forEach(row -> terms(builder, row, 1).equalTo(row.upper()));
        for (Constraint row : rows) {
            for (int sign = -1; sign <= 1 && row.lower() != row.upper(); sign += 2) {
                double limit = sign > 0 ? row.upper() : row.lower();
                if (Double.isFinite(limit)) {
                    terms(builder, row, sign).atMost(sign * limit);
                }
            }
        }
        return builder;
    }

    private static Builder terms(Builder builder, Constraint row, int sign) {
        IntStream.range(0, row.size()).forEach(term -> builder.term(row.column(term), sign * row.coefficient(term)));
        return builder;
    }
}
