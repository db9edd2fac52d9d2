package dev.hedgerow.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A thin QR factorisation that follows its matrix as columns join and leave, in O(rows &middot; columns) each. */
public final class GrowingQr {
    private final List<double[]> q = new ArrayList<>();
    /** By columns; column k has k + 1 entries that count. */
    private final List<double[]> r = new ArrayList<>();

    public int size() {
        return q.size();
    }

    /** Appends the column, unless no more than the tolerance of it, by length, is new. */
    public boolean append(double[] column, double tolerance) {
        double[] rest = column.clone();
        double[] shares = Arrays.copyOf(split(rest), size() + 1);
        double length = Vectors.norm(rest);
        if (size() == column.length || length <= tolerance * Vectors.norm(column)) {
            return false;
        }
        shares[size()] = length;
        r.add(shares);
        q.add(Vectors.times(1 / length, rest));
        return true;
    }

    /** Removes a column, and rotates those after it back to a triangle. */
    public void remove(int place) {
        r.remove(place);
        for (int k = place; k < r.size(); k++) {
            double length = Math.hypot(r.get(k)[k], r.get(k)[k + 1]);
            double cosine = r.get(k)[k] / length;
            double sine = r.get(k)[k + 1] / length;
            for (double[] column : r.subList(k, r.size())) {
                double upper = column[k];
                column[k] = cosine * upper + sine * column[k + 1];
                column[k + 1] = cosine * column[k + 1] - sine * upper;
            }
            double[] left = q.get(k);
            double[] right = q.get(k + 1);
            for (int i = 0; i < left.length; i++) {
                double old = left[i];
                left[i] = cosine * old + sine * right[i];
                right[i] = cosine * right[i] - sine * old;
            }
        }
        q.remove(q.size() - 1);
    }

    /** Returns Q'v, and leaves in v its part orthogonal to the columns. */
    public double[] split(double[] vector) {
        double[] shares = new double[size()];
        // Gram-Schmidt twice keeps the rest orthogonal to working precision, however short it is.
        double[][] columns = q.toArray(double[][]::new);
        for (int pass = 0; pass < 2; pass++) {
            double[] found = Vectors.dots(columns, vector);
            Vectors.add(shares, 1, found);
            Vectors.addAll(vector, Vectors.times(-1, found), columns, columns.length, 0, vector.length);
        }
        return shares;
    }

    /** The weights on the columns whose sum is nearest to the target. */
    public double[] leastSquares(double[] target) {
        double[] shares = new double[size()];
        Arrays.setAll(shares, k -> Vectors.dot(q.get(k), target));
        return weightsOf(shares);
    }

    /** The weights on the columns whose sum is Q times the shares. */
    public double[] weightsOf(double[] shares) {
        double[] weights = shares.clone();
        for (int k = weights.length - 1; k >= 0; k--) {
            weights[k] /= r.get(k)[k];
            Vectors.add(weights, -weights[k], r.get(k), 0, k);
        }
        return weights;
    }

    /** The shortest vector whose dot product with each column is the given number. There must be a column. */
    public double[] shortestWith(double[] products) {
        double[] shares = new double[size()];
        double[] shortest = new double[q.get(0).length];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = (products[k] - Vectors.dot(r.get(k), shares, 0, k)) / r.get(k)[k];
            Vectors.add(shortest, shares[k], q.get(k));
        }
        return shortest;
    }
}
