package dev.hedgerow.cone;

import java.util.Arrays;

/**
 * A program in units that bring the largest entry of each row and column near one (Ruiz's method), and the largest cost
 * and the typical limit too. The rows of one cone share a unit, which keeps it a cone. All factors are powers of two, so they lose no digits.
 */
final class Equilibration {
    private static final int PASSES = 4;

    final ConeProgram scaled;
    private final double[] columnFactors;
    private final double[] rowFactors;
    private final double costFactor;
    private final double limitFactor;

    Equilibration(ConeProgram program) {
        SparseRows matrix =
                new SparseRows(program.matrix.starts, program.matrix.columns, program.matrix.values.clone());
        columnFactors = new double[program.costs.length];
        rowFactors = new double[matrix.rows()];
        Arrays.fill(columnFactors, 1);
        Arrays.fill(rowFactors, 1);
        for (int pass = 0; pass < PASSES; pass++) {
            balance(matrix, program.coneStarts);
        }
        double[] costs = new double[columnFactors.length];
        double[] limits = new double[rowFactors.length];
        Arrays.setAll(costs, j -> program.costs[j] * columnFactors[j]);
        Arrays.setAll(limits, i -> program.limits[i] * rowFactors[i]);
        double root = inverseRoot(Dense.largest(costs));
        costFactor = root * root;
        Dense.scale(costs, costFactor);
        limitFactor = Math.scalb(1.0, -(int) Arrays.stream(limits)
                .filter(limit -> limit != 0)
                .map(Math::getExponent)
                .average()
                .orElse(0));
        Dense.scale(limits, limitFactor);
        scaled = new ConeProgram(costs, matrix, limits, program.equalities, program.coneStarts);
    }

    /** The original variables, for scaled ones that are this many times too large. */
    double[] primal(double[] x, double times) {
        double[] original = new double[x.length];
        Arrays.setAll(original, j -> x[j] * columnFactors[j] / (limitFactor * times));
        return original;
    }

    double[] dual(double[] z, double times) {
        double[] original = new double[z.length];
        Arrays.setAll(original, i -> z[i] * rowFactors[i] / (costFactor * times));
        return original;
    }

    private void balance(SparseRows matrix, int[] coneStarts) {
        double[] columns = new double[columnFactors.length];
        double[] rows = new double[rowFactors.length];
        for (int row = 0; row < rows.length; row++) {
            for (int entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
                double size = Math.abs(matrix.values[entry]);
                int column = matrix.columns[entry];
                rows[row] = size > rows[row] ? size : rows[row];
                columns[column] = size > columns[column] ? size : columns[column];
            }
        }
        for (int cone = 0; cone + 1 < coneStarts.length; cone++) {
            double largest = Dense.largest(Arrays.copyOfRange(rows, coneStarts[cone], coneStarts[cone + 1]));
            Arrays.fill(rows, coneStarts[cone], coneStarts[cone + 1], largest);
        }
        for (int column = 0; column < columns.length; column++) {
            columns[column] = inverseRoot(columns[column]);
            columnFactors[column] *= columns[column];
        }
        for (int row = 0; row < rows.length; row++) {
            double factor = inverseRoot(rows[row]);
            rowFactors[row] *= factor;
            for (int entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
                matrix.values[entry] *= factor * columns[matrix.columns[entry]];
            }
        }
    }

    private static double inverseRoot(double size) {
        return size == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(size) / 2);
    }
}
