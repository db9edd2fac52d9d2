package dev.hedgerow.bench;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/**
 * Solves one model from many synthetic data sets whose true costs are known, and counts the promises kept.
 *
 * <p>The model picks a third of its variables, whose true costs are nearly equal. The choice then rests on the errors
 * of the estimates, which is when a promise is most easily broken.
 */
final class GuaranteeTrial {
    /** Each calibrated estimator, region and scheme. */
    static final List<Method> METHODS = Stream.of(Estimator.values())
            .flatMap(estimator -> Stream.of(
                            Method.builder(),
                            Method.builder().region(RegionKind.BOOTSTRAP).scheme(Scheme.INDEPENDENT),
                            Method.builder().region(RegionKind.BOOTSTRAP).scheme(Scheme.PAIRS),
                            Method.builder().region(RegionKind.JACKKNIFE))
                    .map(method -> method.estimator(estimator).build()))
            .toList();

    enum Errors {
        NORMAL,
        /** Student's t with 3 degrees of freedom. */
        HEAVY,
        /** Normal, with a deviation that grows from 0.2 to 2.7 with the first variable. */
        UNEQUAL;

        /** Only the regions that resample whole rows claim to survive unequal variances. */
        boolean coveredBy(Method method) {
            return this != UNEQUAL || method.scheme() == Scheme.PAIRS || method.region() == RegionKind.JACKKNIFE;
        }

        double draw(RandomGenerator random, double first) {
            double normal = random.nextGaussian();
            return switch (this) {
                case NORMAL -> normal;
                case HEAVY -> normal / Math.sqrt(chiSquared(random, 3) / 3);
                case UNEQUAL -> normal * (0.2 + first * first / 10);
            };
        }

        private static double chiSquared(RandomGenerator random, int freedom) {
            return IntStream.range(0, freedom)
                    .mapToDouble(i -> Math.pow(random.nextGaussian(), 2))
                    .sum();
        }
    }

    /**
     * Shares of the data sets.
     *
     * @param guarantee the decision's true value was at least its objective
     * @param region the region held the true costs
     * @param plugIn the plug-in decision's true value was at least what it expected
     */
    record Shares(double guarantee, double region, double plugIn) {}

    private final int rows;
    private final List<String> names;
    private final double[] costs;
    private final LinearProgram model;

    GuaranteeTrial(int rows, int variables) {
        this.rows = rows;
        names = IntStream.rangeClosed(1, variables).mapToObj(j -> "x" + j).toList();
        costs = IntStream.range(0, variables).mapToDouble(j -> 1 + 0.01 * j).toArray();
        LinearProgram.Builder builder = LinearProgram.builder(Sense.MAXIMIZE);
        Map<String, Integer> all = new LinkedHashMap<>();
        for (String name : names) {
            builder.variable(Variable.named(name).between(0, 1));
            all.put(name, 1);
        }
        int picks = Math.max(1, variables / 3);
        model = builder.between("picks", all, picks, picks).build();
    }

    static String label(Method method) {
        String label = Words.of(method.estimator()) + " " + Words.of(method.region());
        return method.scheme() == null ? label : label + " " + Words.of(method.scheme());
    }

    /** The method with this many random refits, if it makes any. */
    static Method withReplicates(Method method, int replicates) {
        boolean random = method.region() == RegionKind.BOOTSTRAP
                || (method.region() == RegionKind.JACKKNIFE && method.estimator() == Estimator.LAD);
        return random ? method.toBuilder().replicates(replicates).build() : method;
    }

    /** Every method meets the same data sets. */
    Shares run(Method method, Errors errors, int sets) {
        SplittableRandom seeds = new SplittableRandom(errors.name().hashCode());
        double guarantee = 0;
        double region = 0;
        double plugIn = 0;
        for (int set = 0; set < sets; set++) {
            Request request = Request.of(model, observe(seeds.split(), errors))
                    .withMethod(method.toBuilder().seed(set).build());
            Result result = new Solver().solve(request);
            if (result.status() != Status.OPTIMAL) {
                throw new IllegalStateException("Data set " + set + " was not solved: " + result);
            }
            guarantee += trueValue(result.solution()) >= result.objective() ? 1 : 0;
            region += holdsTrueCosts(result.region()) ? 1 : 0;
            plugIn += trueValue(result.plugIn().solution()) >= result.plugIn().expected() ? 1 : 0;
        }
        return new Shares(guarantee / sets, region / sets, plugIn / sets);
    }

    private Observations observe(RandomGenerator random, Errors errors) {
        double[][] table = new double[rows][costs.length + 1];
        for (double[] row : table) {
            for (int j = 0; j < costs.length; j++) {
                row[j] = random.nextDouble(5);
                row[costs.length] += costs[j] * row[j];
            }
            row[costs.length] += errors.draw(random, row[0]);
        }
        return Observations.ofRows(Stream.concat(names.stream(), Stream.of("y")).toList(), table);
    }

    private double trueValue(Map<String, Double> solution) {
        return IntStream.range(0, costs.length)
                .mapToDouble(j -> costs[j] * solution.get(names.get(j)))
                .sum();
    }

    /** From the reported ellipsoid alone, with none of the solver's algebra. */
    private boolean holdsTrueCosts(Result.RegionSummary region) {
        double[][] covariance =
                region.covariance().stream().map(GuaranteeTrial::unboxed).toArray(double[][]::new);
        RealVector miss =
                MatrixUtils.createRealVector(costs).subtract(MatrixUtils.createRealVector(unboxed(region.center())));
        RealVector weighted = new LUDecomposition(MatrixUtils.createRealMatrix(covariance))
                .getSolver()
                .solve(miss);
        return miss.dotProduct(weighted) <= region.radius() * region.radius();
    }

    private static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
