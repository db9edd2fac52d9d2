package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.MipOutcome;
import dev.hedgerow.lp.MipSolver;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The worst value over an ellipsoid, from above: the value at the centre less a spread s &ge; |u|, u being the exposure.
 *
 * <p>The cone is taken apart into &Sigma; &sigma;<sub>k</sub> &le; s and u<sub>k</sub>&sup2; &le; &sigma;<sub>k</sub>s
 * (the extended formulation of Vielma and others). Tangents to the small cones combine freely, so a few do the work of
 * exponentially many cuts on the whole.
 */
final class ConeMaster implements Master {
    private static final double NONE = Double.POSITIVE_INFINITY;
    /** The first tangents' distances from the relaxation's direction, in typical entries of a unit vector. */
    private static final double[] GRID = {-1.6, -0.9, -0.5, -0.2, 0.2, 0.5, 0.9, 1.6};
    /** The spread is this many of its units, so that the solver's absolute tolerances are small beside it. */
    private static final double FINENESS = 10;
    /** A tangent this flat says nothing that &sigma; &ge; 0 does not. */
    private static final double FLAT = 1e-6;

    private final MipSolver mip;
    private final double[] costs;
    private final int spread;
    private final int[] exposures;
    private final int[] shares;
    private final double unit;

    /** Starts from the relaxation's optimum, which has this spread, and its worst costs at z. */
    ConeMaster(Problem problem, double relaxedSpread, double[] z, Job job) {
        int dimension = problem.dimension();
        this.mip = new MipSolver(problem.program(), problem.typicalCosts(), job);
        this.costs = problem.costsAt(new double[dimension]);
        double leastSpread = IntStream.range(0, dimension)
                .mapToDouble(k -> problem.error(k) * mip.unit(problem.column(k)))
                .filter(size -> size > 0)
                .min()
                .orElse(1);
        this.unit = Math.max(relaxedSpread, leastSpread) / FINENESS;
        this.spread = mip.addVariable(0, -1, unit);
        this.exposures = new int[dimension];
        this.shares = new int[dimension];
        for (int k = 0; k < dimension; k++) {
            job.checkpoint();
            exposures[k] = mip.addVariable(-NONE, 0, unit / Math.sqrt(dimension));
            shares[k] = mip.addVariable(0, 0, unit / dimension);
            defineExposure(problem, k);
            for (double offset : GRID) {
                addTangent(k, Math.max(-1, Math.min(1, offset / Math.sqrt(dimension) - z[k])));
            }
        }
        double[] minusOnes = new double[dimension];
        Arrays.fill(minusOnes, -1);
        addRow(spread, shares, minusOnes, NONE, unit);
        cutAt(z);
    }

    @Override
    public void cutAt(double[] z) {
        addRow(spread, exposures, z, NONE, unit);
        for (int k = 0; k < z.length; k++) {
            addTangent(k, -z[k]);
        }
    }

    @Override
    public MipOutcome solve(double gap) {
        return mip.maximize(costs, gap);
    }

    private void defineExposure(Problem problem, int k) {
        double[] axis = new double[exposures.length];
        axis[k] = -1;
        int[] columns = IntStream.range(0, axis.length).map(problem::column).toArray();
        addRow(exposures[k], columns, problem.region().shift(axis), 0, unit / Math.sqrt(axis.length));
    }

    /** &sigma; &ge; 2gu - g&sup2;s, which touches where u = gs. */
    private void addTangent(int k, double g) {
        if (Math.abs(g) > FLAT) {
            addRow(
                    shares[k],
                    new int[] {exposures[k], spread},
                    new double[] {-2 * g, g * g},
                    NONE,
                    unit / shares.length);
        }
    }

    /** A row of one leading variable plus the other terms, from zero to the upper limit. */
    private void addRow(int leading, int[] columns, double[] coefficients, double upper, double size) {
        int[] allColumns = Arrays.copyOf(columns, columns.length + 1);
        double[] allCoefficients = Arrays.copyOf(coefficients, allColumns.length);
        allColumns[columns.length] = leading;
        allCoefficients[columns.length] = 1;
        mip.addRow(allColumns, allCoefficients, upper, size);
    }
}
