package dev.hedgerow.study;

import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;

/** The running mean and spread of one figure. With no values, or one, what cannot be known is NaN. */
final class Tally {
    private final Mean mean = new Mean();
    private final Variance variance = new Variance();

    void add(double value) {
        mean.increment(value);
        variance.increment(value);
    }

    void add(boolean happened) {
        add(happened ? 1 : 0);
    }

    long count() {
        return mean.getN();
    }

    double mean() {
        return mean.getResult();
    }

    double deviation() {
        return count() < 2 ? Double.NaN : Math.sqrt(variance.getResult());
    }

    /** The mean's standard error. */
    double error() {
        return deviation() / Math.sqrt((double) count());
    }
}
