package dev.hedgerow.service;

import dev.hedgerow.format.RequestJson;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Request;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Synthetic requests of many kinds. The same number always gives the same request. */
final class SoakJobs {
    private static final int KINDS = 20;

    private SoakJobs() {}

    static byte[] request(int number) {
        int kind = number % KINDS;
        if (kind == 0) {
            return ("{\"model\": cut off at " + number).getBytes(StandardCharsets.UTF_8);
        }
        SplittableRandom random = new SplittableRandom(number);
        List<String> names =
                IntStream.range(0, random.nextInt(3, 7)).mapToObj(j -> "x" + j).toList();
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        names.forEach(name -> model.variable(kind == 1 ? Variable.named(name).asInteger() : Variable.named(name)));
        for (int i = 0; i < 3; i++) {
            Map<String, Double> terms = new HashMap<>();
            names.forEach(name -> terms.put(name, random.nextDouble(0.2, 3)));
            model.atMost("limit" + i, terms, kind == 2 ? -1 : random.nextDouble(8, 20));
        }
        Method.Builder method = Method.builder().seed(number);
        switch (kind) {
            case 3, 4 -> method.region(RegionKind.BOOTSTRAP);
            case 5, 6 -> method.estimator(Estimator.LAD);
            case 7 -> method.region(RegionKind.JACKKNIFE).formulas(Formulas.PUBLISHED);
            case 8 -> method.search(SearchKind.ANNEALING);
            case 9 -> method.search(SearchKind.ANNEALING).outlook(Outlook.OPTIMISTIC);
            // Long enough to be caught running.
            case 10 ->
                method.estimator(Estimator.LAD).region(RegionKind.BOOTSTRAP).replicates(3000);
            default -> method.confidence(0.9);
        }
        return RequestJson.write(
                Request.of(model.build(), history(names, random)).withMethod(method.build()));
    }

    private static Observations history(List<String> names, SplittableRandom random) {
        double[][] rows = new double[40][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = random.doubles(names.size() + 1, 0, 5).toArray();
            rows[i][names.size()] = random.nextGaussian()
                    + Arrays.stream(rows[i], 0, names.size()).sum();
        }
        return Observations.ofRows(Stream.concat(names.stream(), Stream.of("y")).toList(), rows);
    }
}
