package dev.hedgerow.study;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A synthetic model that picks a third of its variables, whose true costs are nearly equal. The choice then rests on the
 * errors of the estimates, which is when a promise is most easily broken.
 */
record CoverageDesign(int rows, LinearProgram model, Truth truth) {
    private static final double COST_STEP = 0.02;
    private static final double LARGEST_PAST_DECISION = 5;

    static CoverageDesign of(int rows, int variables) {
        LinearProgram.Builder builder = LinearProgram.builder(Sense.MAXIMIZE);
        Map<String, Double> costs = new HashMap<>();
        Map<String, Integer> all = new LinkedHashMap<>();
        for (int j = 0; j < variables; j++) {
            String name = "x" + (j + 1);
            builder.variable(Variable.named(name).between(0, 1));
            costs.put(name, 1 + COST_STEP * j);
            all.put(name, 1);
        }
        int picks = Math.max(1, variables / 3);
        LinearProgram model = builder.between("picks", all, picks, picks).build();
        return new CoverageDesign(rows, model, new Truth(model, costs));
    }

    int variables() {
        return model.variables().size();
    }

    Observations draw(CoverageErrors errors, SplittableRandom random) {
        double[] costs = truth.costsOf(model.names());
        double[][] table = new double[rows][];
        for (int i = 0; i < rows; i++) {
            double[] x = random.doubles(costs.length, 0, LARGEST_PAST_DECISION).toArray();
            table[i] = Arrays.copyOf(x, x.length + 1);
            table[i][x.length] = Vectors.dot(costs, x) + errors.draw(random, x[0]);
        }
        return Observations.ofRows(
                Stream.concat(model.names().stream(), Stream.of("y")).toList(), table);
    }
}
