package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.linalg.Vectors;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Looks for diminishing returns in each amount, which RESET mostly misses since it looks only along the fitted values. For
 * each amount with three or more values it adds the column &radic;(x - min(0, least x)), and tests those together.
 */
final class BendTest {
    /** Beyond so many amounts, their columns are added up into fewer, each with the sign of its slope. */
    private static final int MOST_APART = 20;

    private static final int POOLS = 8;

    /** A table of more rows than this is tested on one in so many, and on no fewer than the least. */
    private static final int LONG = 10_000;

    private static final int ONE_IN = 60;
    private static final int LEAST_SAMPLED = 2_000;
    private static final int ROWS_PER_COLUMN = 20;
    private static final int STRETCH = 100;

    private BendTest() {}

    /**
     * @param raw the fit's data before any filter or groups
     * @param tests those of the fit
     * @param robust whether the errors are uneven or have outliers
     */
    static boolean findsBend(Regression raw, Fit fit, ResidualTests tests, boolean robust, Job job) {
        int wanted = Math.max(Math.max(LEAST_SAMPLED, raw.rows() / ONE_IN), ROWS_PER_COLUMN * raw.parameters());
        boolean sampled = raw.rows() > Math.max(LONG, 5 * wanted);
        boolean serial = fit.data().rho() != 0;
        if (sampled || serial) {
            try {
                return onRefit(raw, fit, sampled ? wanted : raw.rows(), robust, job);
            } catch (Rejection collinear) {
                // The sample lacks some level, or the added columns leave too few rows. The fit itself can still be
                // tested.
            }
        }
        return tests.explainedBy(roots(raw, fit), robust);
    }

    /** Under ar1, &rho; is estimated with the added columns present, so that a bend is not taken for drift. */
    private static boolean onRefit(Regression raw, Fit fit, int wanted, boolean robust, Job job) {
        Panel panel = fit.data().panel();
        boolean serial = fit.data().rho() != 0;
        int[] rows = RowSample.of(
                        raw.rows(),
                        panel == null ? null : panel.allGroups(),
                        wanted,
                        serial || panel != null ? STRETCH : 1,
                        0)
                .rows();
        Regression part = raw.select(rows);
        double[][] roots = roots(part, fit);
        if (roots.length == 0) {
            return false;
        }
        UnaryOperator<Regression> grouped =
                data -> panel == null ? data : panel.over(data, rows).regression(job);
        Regression straight = grouped.apply(part);
        if (serial) {
            Regression bent = grouped.apply(part.withNuisance(roots));
            if (bent.degreesOfFreedom() < 2) {
                return false;
            }
            straight = Autoregression.filtered(straight, Autoregression.likeliestRho(new Design(bent, job), job), job);
        }
        Fit refit = new Design(straight, job).leastSquares();
        return refit.residualSquares() > 0 && new ResidualTests(refit, true, job).explainedBy(roots, robust);
    }

    private static double[][] roots(Regression data, Fit fit) {
        int[] varied = IntStream.range(data.nuisance(), data.parameters())
                .filter(j -> Vectors.hasThreeValues(data.columns()[j]))
                .toArray();
        double[][] roots = new double[varied.length > MOST_APART ? POOLS : varied.length][data.rows()];
        for (int k = 0; k < varied.length; k++) {
            double[] amounts = data.columns()[varied[k]];
            double least = 0;
            double most = 0;
            for (double amount : amounts) {
                least = amount < least ? amount : least;
                most = amount > most ? amount : most;
            }
            double scale = Math.copySign(1 / Math.sqrt(most - least), fit.coefficients()[varied[k]]);
            double[] root = roots[k % roots.length];
            for (int i = 0; i < root.length; i++) {
                root[i] += scale * Math.sqrt(amounts[i] - least);
            }
        }
        return roots;
    }
}
