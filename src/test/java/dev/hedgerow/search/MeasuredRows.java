package dev.hedgerow.search;

import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.EstimatedConstraint;
import dev.hedgerow.solve.Request;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Synthetic models with known costs, whose capacities' coefficients are estimated from samples. */
public final class MeasuredRows {
    /** A sample's standard deviation, as a share of its mean. */
    private static final double NOISE = 0.25;

    private final LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
    private final Map<String, EstimatedConstraint> evidence = new LinkedHashMap<>();
    private final SplittableRandom random;

    private MeasuredRows(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Yes-or-no items, of which each row has room for about 40%. */
    public static Request knapsack(int items, int rows, long seed) {
        MeasuredRows made = new MeasuredRows(seed);
        List<String> names = made.variables(items, 1, true);
        IntStream.range(0, rows).forEach(i -> made.capacity(names, 0.4));
        return made.request();
    }

    /** Products, each with an amount of up to 10 that needs a yes-or-no setup with a cost. */
    public static Request setups(int products, int rows, long seed) {
        MeasuredRows made = new MeasuredRows(seed);
        List<String> names = made.variables(products, 10, false);
        for (String name : names) {
            made.model.variable(
                    Variable.named("open_" + name).between(0, 1).asInteger().costing(-made.random.nextDouble(4, 8)));
            made.model.atMost("gate_" + name, new TreeMap<>(Map.of(name, 1, "open_" + name, -10)), 0);
        }
        IntStream.range(0, rows).forEach(i -> made.capacity(names, 4));
        return made.request();
    }

    /** Each row has 10 continuous amounts and shares 5 with the next, so a Cholesky factor stays sparse. */
    public static Request banded(int rows, long seed) {
        MeasuredRows made = new MeasuredRows(seed);
        List<String> names = made.variables(5 * rows + 5, 10, false);
        IntStream.range(0, rows).forEach(i -> made.capacity(names.subList(5 * i, 5 * i + 10), 4));
        return made.request();
    }

    private List<String> variables(int count, double upper, boolean whole) {
        List<String> names = IntStream.range(0, count).mapToObj(j -> "x" + j).toList();
        names.forEach(name -> model.variable(new Variable(name, 0, upper, random.nextDouble(1, 3), whole)));
        return names;
    }

    /** A row with room for this amount of each variable, at its true coefficients. */
    private void capacity(List<String> names, double amount) {
        String name = "r" + evidence.size();
        double[] weights = random.doubles(names.size(), 0.5, 3).toArray();
        Map<String, Integer> terms = new LinkedHashMap<>();
        names.forEach(each -> terms.put(each, 1));
        model.atMost(name, terms, amount * Arrays.stream(weights).sum());
        double[][] samples = new double[2 * names.size() + 5][];
        Arrays.setAll(
                samples,
                i -> Arrays.stream(weights)
                        .map(weight -> weight * (1 + NOISE * random.nextGaussian()))
                        .toArray());
        evidence.put(name, EstimatedConstraint.of(Samples.ofRows(names, samples)));
    }

    private Request request() {
        Request request = Request.of(model.build(), null);
        for (Map.Entry<String, EstimatedConstraint> each : evidence.entrySet()) {
            request = request.withEstimatedConstraint(each.getKey(), each.getValue());
        }
        return request;
    }
}
