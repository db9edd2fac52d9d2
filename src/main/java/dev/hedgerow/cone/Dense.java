package dev.hedgerow.cone;

/** Loops over whole vectors. */
final class Dense {
    private Dense() {}

    static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    static double dot(double[] a, double[] b, int from, int to) {
        // Two sums, since each addition to one must wait for the last.
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i < to - 1; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd + (i < to ? a[i] * b[i] : 0);
    }

    static void add(double[] sum, double factor, double[] other) {
        add(sum, factor, other, 0, sum.length);
    }

    static void add(double[] sum, double factor, double[] other, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += factor * other[i];
        }
    }

    static void scale(double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= factor;
        }
    }

    /** The largest size of an entry; NaN if there is one. */
    static double largest(double[] vector) {
        double largest = 0;
        for (double entry : vector) {
            // Math.max is slow, and is seldom needed.
            if (!(Math.abs(entry) <= largest)) {
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        return largest;
    }
}
