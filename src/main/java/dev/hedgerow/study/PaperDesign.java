package dev.hedgerow.study;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The paper's synthetic data: outcomes at some points of a grid over its two-variable example. */
final class PaperDesign {
    static final int ROWS = 250;
    static final Map<String, Double> COSTS = Map.of("x1", 1.282, "x2", 1.684);
    static final LinearProgram MODEL = LinearProgram.builder(Sense.MAXIMIZE)
            .variable(Variable.named("x1"))
            .variable(Variable.named("x2"))
            .atMost("a", Map.of("x1", 1, "x2", 3), 15)
            .atMost("b", Map.of("x1", 1, "x2", 2), 11)
            .atMost("c", Map.of("x1", 2, "x2", 1), 14)
            .build();

    private static final int STEPS_PER_UNIT = 10;

    /** No feasible decision has a variable above this. */
    private static final int EXTENT = 7;

    static final List<double[]> GRID = grid();

    private PaperDesign() {}

    /** Distinct points of the grid, with their outcomes. */
    static Observations draw(PaperErrors errors, Truth truth, SplittableRandom random) {
        double[] costs = truth.costsOf(MODEL.names());
        double[][] rows = random.ints(0, GRID.size())
                .distinct()
                .limit(ROWS)
                .mapToObj(GRID::get)
                .map(x -> new double[] {x[0], x[1], Vectors.dot(costs, x)})
                .toArray(double[][]::new);
        for (double[] row : rows) {
            row[2] += errors.draw(random);
        }
        return Observations.ofRows(List.of("x1", "x2", "y"), rows);
    }

    /** Feasibility is judged in whole steps, so that rounding drops no point of an edge. */
    private static List<double[]> grid() {
        List<double[]> points = new ArrayList<>();
        for (int first = 0; first <= EXTENT * STEPS_PER_UNIT; first++) {
            for (int second = 0; second <= EXTENT * STEPS_PER_UNIT; second++) {
                double[] steps = {first, second};
                if (MODEL.constraints().stream().allMatch(row -> row.activity(steps) <= STEPS_PER_UNIT * row.upper())) {
                    points.add(new double[] {steps[0] / STEPS_PER_UNIT, steps[1] / STEPS_PER_UNIT});
                }
            }
        }
        return List.copyOf(points);
    }
}
