package dev.hedgerow.cone;

/** A matrix in compressed rows: the entries of row i are those from starts[i] to before starts[i + 1]. */
final class SparseRows {
    final int[] starts;
    final int[] columns;
    final double[] values;

    SparseRows(int[] starts, int[] columns, double[] values) {
        this.starts = starts;
        this.columns = columns;
        this.values = values;
    }

    int rows() {
        return starts.length - 1;
    }

    int length(int row) {
        return starts[row + 1] - starts[row];
    }

    /** Writes Ax. */
    void times(double[] x, double[] product) {
        for (int row = 0; row < product.length; row++) {
            double sum = 0;
            for (int entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
                sum += values[entry] * x[columns[entry]];
            }
            product[row] = sum;
        }
    }

    /** Adds factor times A'z. */
    void addTransposed(double factor, double[] z, double[] sum) {
        for (int row = 0; row < z.length; row++) {
            addRow(row, factor * z[row], sum);
        }
    }

    void addRow(int row, double factor, double[] sum) {
        for (int entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
            sum[columns[entry]] += factor * values[entry];
        }
    }
}
