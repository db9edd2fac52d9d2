package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.fit.smooth.DenseFit;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Shape;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Seeded tables whose outcome bends, with amounts x1, x2 and so on from 0 to 10, and the outcome y. */
final class CurvedJobs {
    /** Diminishing returns, with the top near (6, 4). */
    static final ToDoubleFunction<double[]> HILL = x -> 20 + 6 * x[0] - x[0] * x[0] / 2 + 4 * x[1] - x[1] * x[1] / 2;

    /** Several peaks and pits of nearly the same size. */
    static final ToDoubleFunction<double[]> PEAKS = x -> 10 * Math.sin(x[0]) * Math.cos(0.9 * x[1]) + 0.1 * x[0];

    private CurvedJobs() {}

    static Observations table(int rows, int amounts, ToDoubleFunction<double[]> truth, double noise, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] table = new double[rows][];
        for (int i = 0; i < rows; i++) {
            double[] x = random.doubles(amounts, 0, 10).toArray();
            table[i] = Arrays.copyOf(x, amounts + 1);
            table[i][amounts] = truth.applyAsDouble(x) + noise * random.nextGaussian();
        }
        return Observations.ofRows(
                        Stream.concat(Problems.names(amounts).stream(), Stream.of("y"))
                                .toList(),
                        table)
                .withResponse("y");
    }

    /** The table with a column added or replaced. */
    static Observations with(Observations table, String name, IntToDoubleFunction value) {
        List<String> names = Stream.concat(table.columns().stream(), Stream.of(name))
                .distinct()
                .toList();
        double[][] columns = new double[names.size()][];
        Arrays.setAll(
                columns,
                j -> names.get(j).equals(name)
                        ? IntStream.range(0, table.rowCount())
                                .mapToDouble(value)
                                .toArray()
                        : table.column(j));
        return Observations.ofColumns(names, columns).withResponse("y");
    }

    static LinearProgram.Builder model(Sense sense, int amounts) {
        LinearProgram.Builder model = LinearProgram.builder(sense);
        Problems.names(amounts).forEach(name -> model.variable(Variable.named(name)));
        return model;
    }

    static Method.Builder smooth() {
        return Method.builder().shape(Shape.SMOOTH);
    }

    static Request request(Sense sense, Observations table) {
        return Request.of(model(sense, 2).build(), table).withMethod(smooth().build());
    }

    static double[][] amounts(Observations table) {
        return new double[][] {table.values("x1"), table.values("x2")};
    }

    static DenseFit dense(Observations table) {
        return new DenseFit(DenseFit.Table.of(amounts(table), table.values("y")));
    }

    static double[] plan(Result result) {
        assertThat(result.solution())
                .as("%s %s", result.status(), result.error())
                .isNotNull();
        return new double[] {result.solution().get("x1"), result.solution().get("x2")};
    }

    /** The estimate moved by the radius at 95% to this side. */
    static ToDoubleFunction<double[]> extreme(DenseFit fit, double side) {
        double radius = fit.radius(0.95);
        return x -> {
            DenseFit.Estimate estimate = fit.at(x);
            return estimate.value() + side * radius * estimate.error();
        };
    }

    /** Evenly spaced plans over the past range of x1 and x2. */
    static Stream<double[]> grid(Observations table, int steps) {
        double[] least =
                Arrays.stream(amounts(table)).mapToDouble(StatUtils::min).toArray();
        double[] most =
                Arrays.stream(amounts(table)).mapToDouble(StatUtils::max).toArray();
        return IntStream.rangeClosed(0, steps)
                .boxed()
                .flatMap(i -> IntStream.rangeClosed(0, steps).mapToObj(j -> new double[] {
                    least[0] + (most[0] - least[0]) * i / steps, least[1] + (most[1] - least[1]) * j / steps
                }));
    }
}
