package dev.hedgerow.linalg;

/** Arithmetic on arrays of doubles. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        return dot(x, y, 0, x.length);
    }

    /** The dot product over the places from {@code from} up to {@code to}. */
    public static double dot(double[] x, double[] y, int from, int to) {
        // Four sums, since each addition to one must wait for the last.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            first += x[i] * y[i];
            second += x[i + 1] * y[i + 1];
            third += x[i + 2] * y[i + 2];
            fourth += x[i + 3] * y[i + 3];
        }
        for (; i < to; i++) {
            first += x[i] * y[i];
        }
        return (first + second) + (third + fourth);
    }

    /** The sum of the sizes of a dot product's terms, against which its rounding is judged. */
    public static double dotOfSizes(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += Math.abs(x[i] * y[i]);
        }
        return sum;
    }

    /** Adds factor times x to the target. */
    public static void add(double[] target, double factor, double[] x) {
        add(target, factor, x, 0, x.length);
    }

    /** Adds factor times x to the target, over the places from {@code from} up to {@code to}. */
    public static void add(double[] target, double factor, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += factor * x[i];
        }
    }

    /** A new array that holds factor times x. */
    public static double[] times(double factor, double[] x) {
        double[] product = new double[x.length];
        add(product, factor, x);
        return product;
    }

    public static double sumOfSizes(double[] x) {
        double sum = 0;
        for (double entry : x) {
            sum += Math.abs(entry);
        }
        return sum;
    }

    /** A new array that holds the entries at these places. */
    public static double[] pick(double[] x, int[] places) {
        double[] picked = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            picked[i] = x[places[i]];
        }
        return picked;
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** The dot product of each row with x. */
    public static double[] dots(double[][] rows, double[] x) {
        double[] products = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            products[i] = dot(rows[i], x);
        }
        return products;
    }

    /** The sum of the vectors, each of the given length, under the weights. */
    public static double[] combine(double[][] vectors, double[] weights, int length) {
        double[] sum = new double[length];
        for (int i = 0; i < vectors.length; i++) {
            if (weights[i] != 0) {
                add(sum, weights[i], vectors[i]);
            }
        }
        return sum;
    }

    /** Exact where all entries are the same. */
    public static double mean(double[] x) {
        double even = 0;
        double odd = 0;
        double first = x[0];
        for (int i = 1; i < x.length - 1; i += 2) {
            even += x[i] - first;
            odd += x[i + 1] - first;
        }
        return first + (even + odd + (x.length % 2 == 0 ? x[x.length - 1] - first : 0)) / x.length;
    }

    public static double squaresAboutMean(double[] x) {
        return squaresAbout(mean(x), x);
    }

    public static double squaresAbout(double centre, double[] x) {
        double sum = 0;
        for (double entry : x) {
            sum += (entry - centre) * (entry - centre);
        }
        return sum;
    }
}
