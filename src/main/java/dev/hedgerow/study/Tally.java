package dev.hedgerow.study;

import org.apache.commons.math3.stat.descriptive.moment.Variance;

/** The running mean and spread of one figure. With no values, or one, what cannot be known is NaN. */
final class Tally {
    private double sum;
    private final Variance variance = new Variance();

    void add(double value) {
        sum += value;
        variance.increment(value);
    }

    void add(boolean happened) {
        add(happened ? 1 : 0);
    }

    long count() {
        return variance.getN();
    }

    double mean() {
        return sum / count();
    }

    double deviation() {
        return count() < 2 ? Double.NaN : Math.sqrt(variance.getResult());
    }

    /** The mean's standard error. */
    double error() {
        return deviation() / Math.sqrt((double) count());
    }
}
