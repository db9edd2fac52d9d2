package dev.hedgerow.cone;

import java.util.Arrays;

/**
 * What one second-order cone adds to the reduced KKT matrix: A'H<sup>-1</sup>A for its rows A. That is a weight times
 * 2vv' - A'JA, and only the weight and v change between iterations. So an iteration costs the square of the cone's width,
 * and not its cube.
 */
final class ConeBlock {
    /** The places of the cone's columns in the factor, in rising order. */
    final int[] places;

    private final int cone;
    private final int head;
    private final SparseRows rows;

    /** -A'JA; each row is filled from the diagonal on. */
    private final double[][] gram;

    private final double[] v;
    private double weight;

    /**
     * @param placeOf the place in the factor of each of the program's columns
     * @param scratch has room for every place
     */
    ConeBlock(ConeProgram program, int cone, int[] columns, int[] placeOf, int[] scratch, Runnable checkpoint) {
        this.cone = cone;
        this.head = program.coneStarts[cone];
        places = Arrays.stream(columns).map(column -> placeOf[column]).sorted().toArray();
        for (int k = 0; k < places.length; k++) {
            scratch[places[k]] = k;
        }
        SparseRows all = program.matrix;
        int first = all.starts[head];
        int[] starts = Arrays.copyOfRange(all.starts, head, program.coneStarts[cone + 1] + 1);
        Arrays.setAll(starts, row -> starts[row] - first);
        int[] local = new int[starts[starts.length - 1]];
        Arrays.setAll(local, entry -> scratch[placeOf[all.columns[first + entry]]]);
        rows = new SparseRows(starts, local, Arrays.copyOfRange(all.values, first, first + local.length));
        v = new double[places.length];
        gram = new double[places.length][places.length];
        for (int row = 0; row < rows.rows(); row++) {
            addOuterProduct(row, row == 0 ? -1 : 1);
            if (row % 64 == 63) {
                checkpoint.run();
            }
        }
    }

    private void addOuterProduct(int row, double sign) {
        Arrays.fill(v, 0);
        rows.addRow(row, 1, v);
        for (int entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
            int k = rows.columns[entry];
            Dense.add(gram[k], sign * v[k], v, k, v.length);
        }
    }

    void update(Cones cones) {
        weight = cones.weight(cone);
        Arrays.fill(v, 0);
        for (int row = 0; row < rows.rows(); row++) {
            rows.addRow(row, cones.reflected(cone, head + row), v);
        }
    }

    /** Adds the column at the kth of its places, from the diagonal down. */
    void addColumn(int k, double[] sum) {
        double[] fixed = gram[k];
        double twice = 2 * v[k];
        for (int other = k; other < places.length; other++) {
            sum[places[other]] += weight * (fixed[other] + twice * v[other]);
        }
    }
}
