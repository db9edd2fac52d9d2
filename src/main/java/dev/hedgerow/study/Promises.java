package dev.hedgerow.study;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Target;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.EstimatedConstraint;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario for each kind of promise, most beside the mistake that it mends. The options' true values are nearly equal. */
final class Promises {
    private static final int OPTIONS = 3;
    private static final double FIXED = 20;
    private static final double RHO = 0.8;

    private Promises() {}

    static List<Scenario> all() {
        Method.Builder next = Method.builder().target(Target.NEXT);
        return List.of(
                new Scenario(
                        "60 samples of 6 prices",
                        "the mean",
                        true,
                        random -> prices(60, 6, 0, false, Method.builder(), random)),
                new Scenario(
                        "60 samples of 6 prices", "target next", true, random -> prices(60, 6, 0, true, next, random)),
                new Scenario(
                        "12 samples of 20 prices",
                        "the mean, by a box",
                        true,
                        random -> prices(12, 20, 0, false, Method.builder(), random)),
                new Scenario(
                        "36 months of 5 drifting prices",
                        "the mean, for next month",
                        false,
                        random -> prices(36, 5, 0.95, true, Method.builder(), random)),
                new Scenario(
                        "36 months of 5 drifting prices",
                        "errors ar1",
                        true,
                        random -> prices(36, 5, 0.95, true, Method.builder().errors(Errors.AR1), random)),
                new Scenario(
                        "a season moves spending and sales",
                        "an intercept alone",
                        false,
                        random -> seasons(false, Method.builder().intercept(true), null, random)),
                new Scenario(
                        "a season moves spending and sales",
                        "controls",
                        true,
                        random -> seasons(true, Method.builder(), null, random)),
                new Scenario(
                        "a season moves spending and sales",
                        "controls, target total",
                        true,
                        random -> seasons(true, Method.builder().target(Target.TOTAL), null, random)),
                new Scenario(
                        "a season moves spending and sales",
                        "controls, target next",
                        true,
                        random -> seasons(true, next, null, random)),
                new Scenario(
                        "a season moves spending and sales",
                        "controls, a baseline",
                        true,
                        random -> seasons(
                                true, Method.builder(), Baseline.of(Map.of("x1", 3, "x2", 2, "x3", 1)), random)),
                new Scenario(
                        "104 weeks whose errors follow one another",
                        "errors independent",
                        false,
                        random -> weeks(Errors.INDEPENDENT, random)),
                new Scenario(
                        "104 weeks whose errors follow one another",
                        "errors ar1",
                        true,
                        random -> weeks(Errors.AR1, random)),
                new Scenario(
                        "estimated values and three measured capacities",
                        "the fitted rows pasted in",
                        false,
                        random -> capacities(false, random)),
                new Scenario(
                        "estimated values and three measured capacities",
                        "estimated constraints",
                        true,
                        random -> capacities(true, random)));
    }

    static List<String> names(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(j -> "x" + j).toList();
    }

    /** Amounts that add up to the budget. */
    static LinearProgram budget(Sense sense, int options, double budget) {
        LinearProgram.Builder model = LinearProgram.builder(sense);
        names(options).forEach(name -> model.variable(Variable.named(name)));
        Map<String, Integer> ones = names(options).stream().collect(Collectors.toMap(name -> name, name -> 1));
        return model.between("budget", ones, budget, budget).build();
    }

    static double[] nearlyEqual(int count) {
        return IntStream.range(0, count).mapToDouble(j -> 1 + 0.02 * j).toArray();
    }

    static Observations table(double[][] decisions, double[] outcomes) {
        double[][] columns = Arrays.copyOf(decisions, decisions.length + 1);
        columns[decisions.length] = outcomes;
        return Observations.ofColumns(
                Stream.concat(names(decisions.length).stream(), Stream.of("y")).toList(), columns);
    }

    /** Standard normal numbers, each of which keeps this share of the one before. */
    static double[] series(int length, double rho, SplittableRandom random) {
        double[] series = new double[length];
        double fresh = Math.sqrt(1 - rho * rho);
        Arrays.setAll(
                series, t -> t == 0 ? random.nextGaussian() : rho * series[t - 1] + fresh * random.nextGaussian());
        return series;
    }

    private static Scenario.Trial prices(
            int rows, int count, double rho, boolean forNext, Method.Builder method, SplittableRandom random) {
        double[] truth = nearlyEqual(count);
        double[][] columns = new double[count][];
        for (int j = 0; j < count; j++) {
            double mean = truth[j];
            double[] prices = Arrays.stream(series(rows + 1, rho, random))
                    .map(step -> mean + 0.2 * step)
                    .toArray();
            columns[j] = Arrays.copyOf(prices, rows);
            truth[j] = forNext ? prices[rows] : mean;
        }
        return new Scenario.Trial(
                Request.of(budget(Sense.MINIMIZE, count, 1), new Samples(Observations.ofColumns(names(count), columns)))
                        .withMethod(method.build()),
                x -> Vectors.dot(truth, x));
    }

    /** More is spent on the first option in the high season, which sells more anyway. The plan is for the low season. */
    private static Scenario.Trial seasons(
            boolean controlled, Method.Builder settings, @Nullable Baseline baseline, SplittableRandom random) {
        int rows = 80;
        double[] values = nearlyEqual(OPTIONS);
        double[] high =
                IntStream.range(0, rows).mapToDouble(row -> random.nextInt(2)).toArray();
        double[][] spent = Stream.generate(() -> random.doubles(rows, 0, 4).toArray())
                .limit(OPTIONS)
                .toArray(double[][]::new);
        Vectors.add(spent[0], 1, high);
        double[] sales = Vectors.combine(spent, values, rows);
        Arrays.setAll(sales, row -> sales[row] + FIXED + 4 * high[row] + random.nextGaussian());
        Method method = settings.within(Within.HULL).build();
        boolean whole = method.target() != Target.CONTRIBUTION;
        Observations table = table(spent, sales);
        if (controlled) {
            Stream<String> seasons = Arrays.stream(high).mapToObj(mark -> mark > 0 ? "high" : "low");
            table = table.withText("season", seasons.toList())
                    .withControls(List.of("season"))
                    .withAt(whole ? Map.of("season", "low") : Map.of());
        }
        double rest = baseline != null
                ? -IntStream.range(0, OPTIONS)
                        .mapToDouble(j -> values[j] * baseline.amounts().getOrDefault("x" + (j + 1), 0.0))
                        .sum()
                : (whole ? FIXED : 0) + (method.target() == Target.NEXT ? random.nextGaussian() : 0);
        Request request = Request.of(budget(Sense.MAXIMIZE, OPTIONS, 6), table).withMethod(method);
        return new Scenario.Trial(request.withBaseline(baseline), x -> Vectors.dot(values, x) + rest);
    }

    /** The decisions move slowly too, which is when such errors mislead. */
    private static Scenario.Trial weeks(Errors errors, SplittableRandom random) {
        int rows = 104;
        double[] values = nearlyEqual(OPTIONS);
        double[][] spent = Stream.generate(() -> Arrays.stream(series(rows, RHO, random))
                        .map(step -> 3 + step)
                        .toArray())
                .limit(OPTIONS)
                .toArray(double[][]::new);
        double[] sales = Vectors.combine(spent, values, rows);
        Vectors.add(sales, 1, series(rows, RHO, random));
        Method.Builder method = Method.builder().intercept(true).errors(errors).within(Within.HULL);
        Request request = Request.of(budget(Sense.MAXIMIZE, OPTIONS, 9), table(spent, sales));
        return new Scenario.Trial(request.withMethod(method.build()), x -> Vectors.dot(values, x));
    }

    /** The promise holds only if the value is reached and every capacity is kept. */
    private static Scenario.Trial capacities(boolean estimated, SplittableRandom random) {
        int rows = 60;
        double[] values = nearlyEqual(OPTIONS);
        double[][] made = Stream.generate(() -> random.doubles(rows, 0, 5).toArray())
                .limit(OPTIONS)
                .toArray(double[][]::new);
        Function<double[], Observations> measure = truth -> {
            double[] outcomes = Vectors.combine(made, truth, rows);
            Vectors.add(outcomes, 1, series(rows, 0, random));
            return table(made, outcomes);
        };
        double[][] hours = {{2, 1, 0.5}, {0.5, 2, 1}, {1, 0.5, 2}};
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        names(OPTIONS).forEach(name -> model.variable(Variable.named(name).costing(0)));
        Map<String, EstimatedConstraint> measured = new LinkedHashMap<>();
        for (double[] truth : hours) {
            String name = "machine" + measured.size();
            Observations table = measure.apply(truth);
            measured.put(name, EstimatedConstraint.of(table));
            Result fitted = new Solver().solve(Request.of(budget(Sense.MAXIMIZE, OPTIONS, 1), table));
            model.atMost(name, Objects.requireNonNull(fitted.fit()).coefficients(), 9);
        }
        Map<String, EstimatedConstraint> used = estimated ? measured : Map.of();
        Evidence evidence = measure.apply(values);
        return new Scenario.Trial(
                new Request(null, model.build(), evidence, Method.DEFAULT, Limits.DEFAULT, List.of(), null, used),
                x -> Vectors.dot(values, x),
                Double.NaN,
                x -> Arrays.stream(hours).allMatch(truth -> Vectors.dot(truth, x) <= 9));
    }
}
