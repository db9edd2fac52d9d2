package dev.hedgerow.search.integer;

import dev.hedgerow.fit.Regression;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.MipSolver;
import dev.hedgerow.region.Norm;
import dev.hedgerow.region.Region;
import dev.hedgerow.search.problem.Tolerances;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A helper s of a linear program that is held above a region's spread |u|, u being the decision's exposure. For a box
 * that is exact. For an ellipsoid it is exact only along the directions that have been cut.
 *
 * <p>The cone is taken apart into &Sigma; &sigma;<sub>k</sub> &le; s and u<sub>k</sub>&sup2; &le; &sigma;<sub>k</sub>s
 * (the extended formulation of Vielma and others). Tangents to the small cones combine freely, so a few do the work of
 * exponentially many cuts on the whole.
 */
final class SpreadCuts {
    private static final double NONE = Double.POSITIVE_INFINITY;
    /** The spread is this many of its units, so that the solver's absolute tolerances are small beside it. */
    private static final double FINENESS = 10;

    private final MipSolver program;
    private final boolean round;
    private final int spread;
    private final int[] exposures;
    private final int[] shares;

    private final double unit;

    /**
     * @param places the column of each of the region's entries
     * @param typical about the size that the spread will have
     * @param cost what a unit of spread adds to the objective
     */
    SpreadCuts(MipSolver program, Region region, int[] places, double typical, double cost, Job job) {
        int size = places.length;
        double[] errors = region.standardErrors();
        double least = IntStream.range(0, size)
                .mapToDouble(k -> errors[k] * program.unit(places[k]))
                .filter(each -> each > 0)
                .min()
                .orElse(1);
        this.program = program;
        this.round = region.norm() == Norm.EUCLIDEAN;
        this.unit = (typical > 0 ? Math.max(typical, least / 1e3) : least) / FINENESS;
        this.spread = program.addVariable(0, cost, unit);
        this.exposures = new int[size];
        this.shares = new int[size];

        for (int k = 0; k < size; k++) {
            job.checkpoint();
            exposures[k] = program.addVariable(-NONE, 0, unit / Math.sqrt(size));
            shares[k] = program.addVariable(0, 0, unit / size);
            double[] axis = new double[size];
            axis[k] = -1;
            addRow(exposures[k], places, region.shift(axis), 0, unit / Math.sqrt(size));
            for (int side = -1; side <= 1 && !round; side += 2) {
                addRow(shares[k], new int[] {exposures[k]}, new double[] {side}, NONE, unit / size);
            }
        }
        addRow(spread, shares, Vectors.times(-1, Regression.ones(size)), NONE, unit);
    }

    int spread() {
        return spread;
    }

    /** Makes the spread exact for an exposure along this unit vector, and near it at these distances, in typical entries. */
    void cutAround(double[] direction, double... offsets) {
        if (round) {
            addRow(spread, exposures, Vectors.times(-1, direction), NONE, unit);
        }
        for (int k = 0; k < direction.length && round; k++) {
            addTangent(k, direction[k]);
            for (double offset : offsets) {
                addTangent(k, Math.max(-1, Math.min(1, direction[k] + offset / Math.sqrt(direction.length))));
            }
        }
    }

    /** &sigma; &ge; 2gu - g&sup2;s, which touches where u = gs. */
    private void addTangent(int k, double g) {
        if (Math.abs(g) > Tolerances.FLAT_TANGENT) {
            int[] columns = {exposures[k], spread};
            addRow(shares[k], columns, new double[] {-2 * g, g * g}, NONE, unit / shares.length);
        }
    }

    /** A row of one leading variable plus the other terms, from zero to the upper limit. */
    private int addRow(int leading, int[] columns, double[] coefficients, double upper, double size) {
        int[] allColumns = Arrays.copyOf(columns, columns.length + 1);
        double[] allCoefficients = Arrays.copyOf(coefficients, allColumns.length);
        allColumns[columns.length] = leading;
        allCoefficients[columns.length] = 1;
        return program.addRow(allColumns, allCoefficients, 0, upper, size);
    }
}
