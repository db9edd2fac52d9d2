package dev.hedgerow.linalg;

/** {@link Dots} for any JVM. */
final class PlainDots implements Dots {
    @Override
    public void addTo(double[][] left, double[][] right, int first, int length, double[][] sums) {
        double[] parts = new double[PARTS];
        for (int j = 0; j < left.length; j++) {
            for (int k = first; k < right.length; k++) {
                multiply(left[j], right[k], length - length % PARTS, 0, parts);
                multiply(left[j], right[k], length - length % PARTS, PARTS / 2, parts);
                sums[j][k] += Dots.finish(parts, 0, left[j], right[k], length);
            }
        }
    }

    /** Four of the partial sums, from this one on. */
    private static void multiply(double[] x, double[] y, int whole, int part, double[] parts) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = part; i < whole; i += PARTS) {
            first += x[i] * y[i];
            second += x[i + 1] * y[i + 1];
            third += x[i + 2] * y[i + 2];
            fourth += x[i + 3] * y[i + 3];
        }
        parts[part] = first;
        parts[part + 1] = second;
        parts[part + 2] = third;
        parts[part + 3] = fourth;
    }
}
