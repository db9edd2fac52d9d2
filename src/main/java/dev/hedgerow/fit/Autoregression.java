package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.TallQr;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Errors that each keep a share &rho; of the one before, and the filter of Prais and Winsten that makes them independent. */
public final class Autoregression {
    private static final double LARGEST = 0.99;
    /** The likelihood can have two peaks, so a grid finds the higher before it is climbed. */
    private static final int GRID = 22;

    private static final int EVALUATIONS = 200;

    private final int freedom;
    private final Job job;
    /** Of [X y] in coordinates that make it orthonormal: the Gram matrix of its steps from row to row, and of its ends. */
    private final double[][] steps;

    private final double[][] ends;

    private Autoregression(Design design, Job job) {
        Regression data = design.data();
        double[][] table = Arrays.copyOf(data.columns(), data.parameters() + 1);
        table[data.parameters()] = data.outcomes();
        double[][] differences =
                Arrays.stream(table).map(column -> filter(column, 1)).toArray(double[][]::new);
        this.freedom = data.degreesOfFreedom();
        this.job = job;
        this.steps = gram(design, Arrays.stream(TallQr.of(differences, job)));
        this.ends = gram(
                design,
                IntStream.of(0, data.rows() - 1)
                        .mapToObj(row -> Arrays.stream(table)
                                .mapToDouble(column -> column[row])
                                .toArray()));
    }

    /** The regression filtered by the &rho; of greatest restricted likelihood. */
    public static Regression filtered(Design design, Job job) {
        return filtered(design.data(), likeliestRho(design, job), job);
    }

    static double likeliestRho(Design design, Job job) {
        Panel panel = design.data().panel();
        // In a group of two rows, the level takes up all that rho would show.
        if (design.leastSquares().residualSquares() == 0
                || (panel != null && design.data().rows() == 2 * panel.groups().count())) {
            return 0;
        }
        return likeliest(
                panel == null
                        ? new Autoregression(design, job)::deviance
                        : new PanelLikelihood(design, panel.groups(), job)::deviance);
    }

    static Regression filtered(Regression data, double rho, Job job) {
        Panel panel = data.panel();
        if (panel != null) {
            return rho == 0 ? data : panel.filtered(rho).regression(job);
        }
        return new Regression(
                data.labels(),
                Arrays.stream(data.columns()).map(column -> filter(column, rho)).toArray(double[][]::new),
                filter(data.outcomes(), rho),
                data.nuisance(),
                rho,
                data.rare(),
                null);
    }

    /** The precision of the best estimate of a series' mean, where each innovation has the variance 1. */
    public static double informationOfMean(int rows, double rho) {
        return (1 - rho) * ((1 - rho) * rows + 2 * rho);
    }

    static double[] filter(double[] column, double rho) {
        double[] filtered = new double[column.length];
        filtered[0] = Math.sqrt(1 - rho * rho) * column[0];
        for (int i = 1; i < column.length; i++) {
            filtered[i] = column[i] - rho * column[i - 1];
        }
        return filtered;
    }

    /** Undoes the filter, in place. */
    static double[] unfilter(double[] column, double rho) {
        column[0] /= Math.sqrt(1 - rho * rho);
        for (int i = 1; i < column.length && rho != 0; i++) {
            column[i] += rho * column[i - 1];
        }
        return column;
    }

    private static double likeliest(UnivariateFunction devianceAt) {
        double step = 2 * LARGEST / GRID;
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int point = 0; point <= GRID; point++) {
            double rho = Math.min(LARGEST, point * step - LARGEST);
            double deviance = devianceAt.value(rho);
            best = deviance < least ? rho : best;
            least = Math.min(least, deviance);
        }
        return new BrentOptimizer(1e-10, 1e-8)
                .optimize(
                        new MaxEval(EVALUATIONS),
                        new UnivariateObjectiveFunction(devianceAt),
                        GoalType.MINIMIZE,
                        new SearchInterval(Math.max(-LARGEST, best - step), Math.min(LARGEST, best + step), best))
                .getPoint();
    }

    /** Minus twice the restricted log likelihood, but for a constant. No row is visited, so a long table costs nothing. */
    private double deviance(double rho) {
        int size = steps.length;
        double[][] gram = new double[size][];
        for (int j = 0; j < size; j++) {
            gram[j] = Vectors.times(rho, steps[j]);
            Vectors.add(gram[j], rho * (1 - rho), ends[j]);
            gram[j][j] += (1 - rho) * (1 - rho);
        }
        Triangular.factor(gram, 0, job);
        double deviance = -Math.log(1 - rho * rho);
        for (int j = 0; j < size; j++) {
            deviance += 2 * (j == size - 1 ? freedom : 1) * Math.log(gram[j][j]);
        }
        return deviance;
    }

    private double[][] gram(Design design, Stream<double[]> rows) {
        int size = design.data().parameters() + 1;
        double[][] gram = new double[size][size];
        rows.map(design::orthonormal).forEach(row -> {
            job.checkpoint();
            for (int j = 0; j < size; j++) {
                Vectors.add(gram[j], row[j], row, j, size);
            }
        });
        return gram;
    }
}
