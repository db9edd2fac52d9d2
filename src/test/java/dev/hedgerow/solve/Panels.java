package dev.hedgerow.solve;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/** Synthetic tables with a row for each store in each week, for tests and benchmarks. Stores that sell more also spend more. */
public final class Panels {
    public static final LinearProgram MODEL = LinearProgram.builder(Sense.MAXIMIZE)
            .variable(Variable.named("x1").between(0, 12))
            .variable(Variable.named("x2").between(0, 12))
            .atMost("budget", Map.of("x1", 1, "x2", 1), 15)
            .build();

    /** The errors' distribution. */
    public enum Noise {
        NORMAL,
        /** One error in ten is 30 times as large. */
        OUTLIERS,
        /** Exponential, with the median zero. */
        SKEWED;

        double draw(SplittableRandom random) {
            return switch (this) {
                case NORMAL -> random.nextGaussian();
                case OUTLIERS -> random.nextGaussian() * (random.nextInt(10) == 0 ? 30 : 1);
                case SKEWED -> random.nextExponential() - Math.log(2);
            };
        }
    }

    private Panels() {}

    /** The columns are x1, x2, y, store and week, with y = 5 store + 2 x1 + x2 + error. The rows come week by week. */
    public static Observations table(int stores, IntUnaryOperator weeks, double rho, Noise noise, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<double[]> rows = new ArrayList<>();
        for (int store = 0; store < stores; store++) {
            double error = noise.draw(random) / Math.sqrt(1 - rho * rho);
            double drift = random.nextGaussian();
            for (int week = 0; week < weeks.applyAsInt(store); week++) {
                double x1 = 3 + 4.0 * store / stores + drift;
                double x2 = random.nextDouble(0, 6);
                rows.add(new double[] {x1, x2, 5 * store + 2 * x1 + x2 + error, store, week});
                error = rho * error + noise.draw(random);
                drift = 0.6 * drift + 0.8 * random.nextGaussian();
            }
        }
        rows.sort(Comparator.comparingDouble(row -> row[4]));
        return Observations.ofRows(List.of("x1", "x2", "y", "store", "week"), rows.toArray(double[][]::new))
                .withGroups("store")
                .withTime("week");
    }

    public static RowFit fit(Observations table, Method.Builder method, Job job) {
        return LinearRow.objective(MODEL, false).fit(table, method.build(), job);
    }

    /** Whether the region holds the true costs, and the true fixed part where that counts. */
    public static boolean covers(RowFit fit, Observations table) {
        Region region = fit.regions().get().at(fit.method().confidence());
        RealVector miss = new ArrayRealVector(Arrays.copyOf(
                        new double[] {2, 1, 5 * Vectors.mean(table.column(3))}, region.center().length))
                .subtract(new ArrayRealVector(region.center()));
        RealVector scaled = new LUDecomposition(MatrixUtils.createRealMatrix(region.covariance()))
                .getSolver()
                .solve(miss);
        return miss.dotProduct(scaled) <= region.radius() * region.radius();
    }
}
