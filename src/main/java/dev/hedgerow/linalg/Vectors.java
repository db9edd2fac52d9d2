package dev.hedgerow.linalg;

/** Arithmetic on arrays of doubles. */
public final class Vectors {
    private static final double[] ZEROS = new double[1_024];
    private static final byte[] ZERO_BYTES = new byte[4_096];

    private Vectors() {}

    /** Sets these places to zero. Unlike a loop, a copy is fast before the JIT compiler has reached it. */
    public static void clear(double[] target, int from, int to) {
        for (int at = from; at < to; at += ZEROS.length) {
            System.arraycopy(ZEROS, 0, target, at, Math.min(ZEROS.length, to - at));
        }
    }

    public static void clear(byte[] target) {
        for (int at = 0; at < target.length; at += ZERO_BYTES.length) {
            System.arraycopy(ZERO_BYTES, 0, target, at, Math.min(ZERO_BYTES.length, target.length - at));
        }
    }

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

    /** Adds the first so many vectors, each times its factor. Four go in one pass, which spares loads and stores. */
    public static void addAll(double[] target, double[] factors, double[][] vectors, int count, int from, int to) {
        int k = 0;
        for (; k < count - 3; k += 4) {
            addFour(target, factors, vectors, k, from, to);
        }
        for (; k < count; k++) {
            add(target, factors[k], vectors[k], from, to);
        }
    }

    /** The same for the vectors at these places. It reads places and factors up to the next multiple of four. */
    public static void addPicked(
            double[] target, double[] factors, double[][] vectors, int[] places, int count, int length) {
        for (int k = 0; k < count; k += 4) {
            addFour(
                    target,
                    factors,
                    k,
                    vectors[places[k]],
                    vectors[places[k + 1]],
                    vectors[places[k + 2]],
                    vectors[places[k + 3]],
                    0,
                    length);
        }
    }

    /** Adds the vectors from {@code first} to {@code first + 3}. */
    static void addFour(double[] target, double[] factors, double[][] vectors, int first, int from, int to) {
        addFour(
                target,
                factors,
                first,
                vectors[first],
                vectors[first + 1],
                vectors[first + 2],
                vectors[first + 3],
                from,
                to);
    }

    private static void addFour(
            double[] target,
            double[] factors,
            int first,
            double[] a,
            double[] b,
            double[] c,
            double[] d,
            int from,
            int to) {
        double p = factors[first];
        double q = factors[first + 1];
        double r = factors[first + 2];
        double s = factors[first + 3];
        if (p == 0 && q == 0 && r == 0 && s == 0) {
            return;
        }
        for (int i = from; i < to; i++) {
            target[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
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
        addDots(rows, 0, rows.length, x, 0, x.length, products);
        return products;
    }

    /** Adds to the sums the dot product with x, over these places, of each row from the first up to the end. */
    static void addDots(double[][] rows, int first, int end, double[] x, int from, int to, double[] sums) {
        int i = first;
        for (; i < end - 3; i += 4) {
            addFourDots(rows, i, x, from, to, sums);
        }
        for (; i < end; i++) {
            sums[i] += dot(rows[i], x, from, to);
        }
    }

    /** Adds the dot products of four rows with x, which is read once for all. */
    private static void addFourDots(double[][] rows, int first, double[] x, int from, int to, double[] sums) {
        double[] a = rows[first];
        double[] b = rows[first + 1];
        double[] c = rows[first + 2];
        double[] d = rows[first + 3];
        double withA = 0;
        double withB = 0;
        double withC = 0;
        double withD = 0;
        for (int i = from; i < to; i++) {
            withA += a[i] * x[i];
            withB += b[i] * x[i];
            withC += c[i] * x[i];
            withD += d[i] * x[i];
        }
        sums[first] += withA;
        sums[first + 1] += withB;
        sums[first + 2] += withC;
        sums[first + 3] += withD;
    }

    /** The sum of the vectors, each of the given length, under the weights. */
    public static double[] combine(double[][] vectors, double[] weights, int length) {
        double[] sum = new double[length];
        addAll(sum, weights, vectors, vectors.length, 0, length);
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

    /** Whether three or more of the entries differ, as a curve needs. */
    public static boolean hasThreeValues(double[] x) {
        double second = x[0];
        for (double entry : x) {
            if (entry != x[0] && entry != second && second != x[0]) {
                return true;
            }
            second = entry == x[0] ? second : entry;
        }
        return false;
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
