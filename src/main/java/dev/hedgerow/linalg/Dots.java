package dev.hedgerow.linalg;

/**
 * Many dot products at once, the kernel of resampling. Every implementation keeps eight partial sums for a product and
 * adds in the same order, so the choice among them decides the time and never a bit of the result.
 */
interface Dots {
    /** Partial sum s takes the places s, s + 8, s + 16 and so on. */
    int PARTS = 8;

    /** Adds left[j] &middot; right[k], over their first so many places, to sums[j][k], for k from {@code first} on. */
    void addTo(double[][] left, double[][] right, int first, int length, double[][] sums);

    /** Adds up one product's partial sums, and the places past the last whole eight. */
    static double finish(double[] parts, int at, double[] x, double[] y, int length) {
        double sum = ((parts[at] + parts[at + 1]) + (parts[at + 2] + parts[at + 3]))
                + ((parts[at + 4] + parts[at + 5]) + (parts[at + 6] + parts[at + 7]));
        for (int i = length - length % PARTS; i < length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }
}
