package dev.hedgerow.linalg;

import dev.hedgerow.job.Job;
import java.util.Arrays;

/** Upper triangular matrices R, stored by rows. */
public final class Triangular {
    private Triangular() {}

    /** The x with Rx = b, for the leading block of R that has b's size. */
    public static double[] solve(double[][] r, double[] b) {
        double[] x = b.clone();
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = (x[i] - Vectors.dot(r[i], x, i + 1, x.length)) / r[i][i];
        }
        return x;
    }

    /** The x with R'x = b, for the leading block of R that has b's size. */
    public static double[] solveTransposed(double[][] r, double[] b) {
        double[] x = b.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] /= r[i][i];
            if (x[i] != 0) {
                Vectors.add(x, -x[i], r[i], i + 1, x.length);
            }
        }
        return x;
    }

    /** Column k of R, above the diagonal. */
    public static double[] above(double[][] r, int k) {
        double[] column = new double[k];
        Arrays.setAll(column, i -> r[i][k]);
        return column;
    }

    /** The rows of the inverse of R's leading block of this size. */
    public static double[][] inverse(double[][] r, int size, Job job) {
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            job.checkpoint();
            double[] unit = new double[size];
            unit[i] = 1;
            rows[i] = solveTransposed(r, unit);
        }
        return rows;
    }

    /** The inverse of R'R. */
    public static double[][] inverseOfProduct(double[][] r, Job job) {
        int size = r.length;
        double[][] inverse = new double[size][size];
        // From the last row up, each row follows from those below it, since R times the inverse is lower triangular.
        for (int i = size - 1; i >= 0; i--) {
            job.checkpoint();
            double[] row = inverse[i];
            Vectors.addAll(
                    row,
                    Vectors.times(-1 / r[i][i], Arrays.copyOfRange(r[i], i + 1, size)),
                    Arrays.copyOfRange(inverse, i + 1, size),
                    size - i - 1,
                    i + 1,
                    size);
            row[i] = (1 / r[i][i] - Vectors.dot(r[i], row, i + 1, size)) / r[i][i];
            for (int j = i + 1; j < size; j++) {
                inverse[j][i] = row[j];
            }
        }
        return inverse;
    }

    /** Turns each row x of a matrix that is stored by columns into the y with R'y = x, in place. */
    public static void solveTransposedRows(double[][] r, double[][] columns) {
        for (int j = 0; j < r.length; j++) {
            double[] column = columns[j];
            Vectors.addAll(column, Vectors.times(-1, above(r, j)), columns, j, 0, column.length);
            double scale = 1 / r[j][j];
            for (int i = 0; i < column.length; i++) {
                column[i] *= scale;
            }
        }
    }

    /**
     * Overwrites a symmetric matrix, of which only the upper triangle is read, with its Cholesky factor: R'R is the
     * matrix. A pivot at or below the tolerance, as a share of its diagonal entry, gives a row of zeros.
     *
     * @return the first row of zeros, or -1 if the matrix is positive definite
     */
    public static int factor(double[][] matrix, double tolerance, Job job) {
        int size = matrix.length;
        int firstSingular = -1;
        double[] shares = new double[size];
        for (int i = 0; i < size; i++) {
            job.checkpoint();
            double[] row = matrix[i];
            double floor = Math.max(0, tolerance * row[i]);
            for (int k = 0; k < i; k++) {
                shares[k] = -matrix[k][i];
            }
            Vectors.addAll(row, shares, matrix, i, i, size);
            boolean singular = !(row[i] > floor);
            if (singular && firstSingular < 0) {
                firstSingular = i;
            }
            double scale = singular ? 0 : 1 / Math.sqrt(row[i]);
            Arrays.fill(row, 0, i, 0);
            for (int j = i; j < size; j++) {
                row[j] *= scale;
            }
        }
        return firstSingular;
    }
}
