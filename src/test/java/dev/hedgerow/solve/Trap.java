package dev.hedgerow.solve;

import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Combinations;

/** A synthetic optimistic problem on which the climb misses the optimum, which is known by listing the vertices. */
record Trap(LinearProgram model, Observations table, double optimum) {

    static Trap next(SplittableRandom random) {
        while (true) {
            int size = random.nextInt(5, 10);
            double[][] rows = new double[random.nextInt(3, 6)][];
            Arrays.setAll(rows, i -> random.doubles(size, 0.1, 3).toArray());
            double[] limits = random.doubles(rows.length, 4, 16).toArray();
            double[] costs = random.doubles(size, 0.5, 2.5).toArray();
            double noise = random.nextDouble(1, 8);
            Observations table =
                    Problems.history(random, size + random.nextInt(3, 12), costs, x -> noise * random.nextGaussian());
            LinearProgram model = packing(rows, limits);
            Result climbed = Problems.solve(model, table, Method.builder().outlook(Outlook.OPTIMISTIC));
            Trap trap = new Trap(model, table, bestVertex(rows, limits, new Referee(model, climbed)));
            if (climbed.objective() < trap.optimum() * (1 - 1e-4)) {
                return trap;
            }
        }
    }

    boolean isEscapedBy(Annealing settings) {
        Result result = Problems.solve(
                model,
                table,
                Method.builder()
                        .outlook(Outlook.OPTIMISTIC)
                        .search(SearchKind.ANNEALING)
                        .annealing(settings));
        return Math.abs(result.objective() - optimum) < 1e-7 * optimum;
    }

    /**
     * Counts the escapes of each step rule and acceptance rule from as many traps as the argument says.
     *
     * <pre>
     * ./mvnw -q -Dquick test-compile dependency:build-classpath -Dmdep.outputFile=target/classpath
     * java -cp "target/classes:target/test-classes:$(cat target/classpath)" dev.hedgerow.solve.Trap 300
     * </pre>
     */
    public static void main(String[] arguments) {
        SplittableRandom random = new SplittableRandom(2);
        List<Trap> traps = Stream.generate(() -> next(random))
                .limit(Integer.parseInt(arguments[0]))
                .toList();
        for (Annealing.Steps steps : Annealing.Steps.values()) {
            for (Annealing.Acceptance rule : Annealing.Acceptance.values()) {
                Annealing settings = new Annealing(steps, rule, null, null, null, null, null, null, null, null);
                long start = System.nanoTime();
                long escapes = traps.stream()
                        .filter(trap -> trap.isEscapedBy(settings))
                        .count();
                System.out.printf(
                        "%s %s: %d of %d, %.0f ms each%n",
                        steps, rule, escapes, traps.size(), (System.nanoTime() - start) / 1e6 / traps.size());
            }
        }
    }

    private static LinearProgram packing(double[][] rows, double[] limits) {
        int size = rows[0].length;
        List<Constraint> constraints = IntStream.range(0, rows.length)
                .mapToObj(i -> new Constraint(
                        "row" + i, IntStream.range(0, size).toArray(), rows[i], -Problems.NONE, limits[i]))
                .toList();
        return new LinearProgram(
                Sense.MAXIMIZE,
                Problems.names(size).stream().map(Variable::named).toList(),
                constraints,
                0);
    }

    /** Tries every basis of the rows with their slacks. */
    private static double bestVertex(double[][] rows, double[] limits, Referee referee) {
        int size = rows[0].length;
        double best = 0;
        for (int[] basis : new Combinations(size + rows.length, rows.length)) {
            double[][] square = new double[rows.length][rows.length];
            for (int i = 0; i < rows.length; i++) {
                for (int b = 0; b < basis.length; b++) {
                    square[i][b] = basis[b] < size ? rows[i][basis[b]] : basis[b] - size == i ? 1 : 0;
                }
            }
            DecompositionSolver solver = new LUDecomposition(MatrixUtils.createRealMatrix(square)).getSolver();
            RealVector values = solver.isNonSingular() ? solver.solve(new ArrayRealVector(limits)) : null;
            if (values != null && values.getMinValue() >= 0) {
                double[] x = new double[size + rows.length];
                IntStream.range(0, basis.length).forEach(b -> x[basis[b]] = values.getEntry(b));
                best = Math.max(best, referee.value(referee.center(), Arrays.copyOf(x, size)) + referee.spread(x));
            }
        }
        return best;
    }
}
