package dev.hedgerow.search;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Request;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Synthetic yes-or-no projects under budgets, with returns estimated from past selections. */
public final class Projects {
    private Projects() {}

    public static Request request(int projects, int budgets, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> names = IntStream.range(0, projects).mapToObj(j -> "p" + j).toList();
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        names.forEach(name -> model.variable(Variable.named(name).between(0, 1).asInteger()));
        for (int budget = 0; budget < budgets; budget++) {
            Map<String, Integer> prices = new LinkedHashMap<>();
            names.forEach(name -> prices.put(name, random.nextInt(5, 30)));
            model.atMost("budget" + budget, prices, 6 * projects);
        }
        int rows = 3 * projects;
        double[][] columns = new double[projects + 1][];
        columns[projects] =
                DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
        for (int j = 0; j < projects; j++) {
            columns[j] = random.ints(rows, 0, 2).asDoubleStream().toArray();
            Vectors.add(columns[projects], random.nextDouble(1, 2), columns[j]);
        }
        return Request.of(
                model.build(),
                Observations.ofColumns(
                        Stream.concat(names.stream(), Stream.of("y")).toList(), columns));
    }
}
