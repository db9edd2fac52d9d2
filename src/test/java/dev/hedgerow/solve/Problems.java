package dev.hedgerow.solve;

import dev.hedgerow.job.Warning;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Problems that several tests share. */
final class Problems {
    static final double NONE = Double.POSITIVE_INFINITY;

    static final LinearProgram PAPER = LinearProgram.builder(Sense.MAXIMIZE)
            .variable(Variable.named("x1"))
            .variable(Variable.named("x2"))
            .atMost("a", Map.of("x1", 1, "x2", 3), 15)
            .atMost("b", Map.of("x1", 1, "x2", 2), 11)
            .atMost("c", Map.of("x1", 2, "x2", 1), 14)
            .build();

    static final Estimate PAPER_ESTIMATE = new Estimate(
            List.of("x1", "x2"),
            List.of(1.282, 1.684),
            List.of(List.of(190.0, 165.0), List.of(165.0, 157.5)),
            0.2884,
            20);

    private Problems() {}

    static List<String> names(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(j -> "x" + j).toList();
    }

    /** Uncorrelated estimates of x1, x2 and so on, each with the same standard error. */
    static Estimate independent(double error, Double... costs) {
        List<List<Double>> identity = IntStream.range(0, costs.length)
                .mapToObj(i -> IntStream.range(0, costs.length)
                        .mapToObj(j -> i == j ? 1.0 : 0.0)
                        .toList())
                .toList();
        return new Estimate(names(costs.length), List.of(costs), identity, error * error, costs.length + 30);
    }

    /** Decisions uniform on 0 to 5, with the outcome y = costs . x + error(x). */
    static Observations history(RandomGenerator random, int rows, double[] costs, ToDoubleFunction<double[]> error) {
        double[][] table = new double[rows][];
        for (int i = 0; i < rows; i++) {
            double[] x = random.doubles(costs.length, 0, 5).toArray();
            table[i] = Arrays.copyOf(x, x.length + 1);
            table[i][x.length] = error.applyAsDouble(x)
                    + IntStream.range(0, x.length)
                            .mapToDouble(j -> costs[j] * x[j])
                            .sum();
        }
        return Observations.ofRows(
                Stream.concat(names(costs.length).stream(), Stream.of("y")).toList(), table);
    }

    /** A small model with whole numbers, so that ties, rays and empty polytopes all turn up. */
    static LinearProgram awkward(RandomGenerator random, int estimated, int known) {
        LinearProgram.Builder model = LinearProgram.builder(random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE);
        List<String> names = names(estimated + known);
        for (int j = 0; j < names.size(); j++) {
            double lower = List.of(0.0, 0.0, 0.0, -2.0, -NONE).get(random.nextInt(5));
            Variable variable =
                    Variable.named(names.get(j)).between(lower, random.nextInt(3) == 0 ? NONE : random.nextInt(6));
            model.variable(j < estimated ? variable : variable.costing(random.nextInt(-2, 3)));
        }
        for (int i = random.nextInt(names.size() + 2); i > 0; i--) {
            Map<String, Integer> terms = new HashMap<>();
            names.forEach(name -> terms.put(name, random.nextBoolean() ? random.nextInt(-2, 5) : 0));
            int limit = random.nextInt(-1, 10);
            double width = List.of(0.0, 4.0, NONE, NONE, NONE, NONE).get(random.nextInt(6));
            model.between("row" + i, terms, limit - width, limit);
        }
        return model.offset(random.nextInt(3) * 10).build();
    }

    static Result solve(LinearProgram model, Evidence evidence) {
        return solve(model, evidence, Method.builder());
    }

    static Result solve(LinearProgram model, Evidence evidence, Method.Builder method) {
        return new Solver().solve(Request.of(model, evidence).withMethod(method.build()));
    }

    static List<String> warningCodes(Result result) {
        return result.warnings().stream().map(Warning::code).toList();
    }
}
