package dev.hedgerow.format.table;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * How one column's values lie, and so how likely a cell is to hit a given figure by chance.
 *
 * @param sample some of the values, in order
 * @param unit the last digit that they are written to
 * @param grain the step between them, such as 50 for whole pallets
 * @param course a hash of their rises and falls, which a copy of the column in another unit shares
 */
record Spread(double[] values, double[] sample, double unit, double grain, long course) {
    private static final int SAMPLED = 1_024;
    private static final int MOST_DECIMALS = 9;
    /** A total of numbers that are shown rounded is off by no more than this share. */
    private static final double HIDDEN_DIGITS = 0.005;

    static Spread of(double[] values) {
        int size = Math.min(values.length, SAMPLED);
        double[] sample = IntStream.range(0, size)
                .mapToDouble(k -> values[(int) ((long) k * values.length / size)])
                .filter(value -> !Double.isNaN(value))
                .toArray();
        long course = 0;
        for (int k = 1; k < sample.length; k++) {
            course = 3 * course + (long) Math.signum(sample[k] - sample[k - 1]);
        }
        Arrays.sort(sample);
        double[] digits = Arrays.stream(sample).map(Spread::lastDigit).sorted().toArray();
        double unit = digits.length == 0 ? 1 : digits[digits.length / 2];
        long steps = Arrays.stream(sample)
                .mapToLong(value -> Math.round(Math.abs(value) / unit))
                .reduce(0, ArithmeticUtils::gcd);
        return new Spread(values, sample, unit, unit * Math.max(1, steps), Math.abs(course));
    }

    /** Whether the value is the figure, as rounded. The figure is made of so many terms, each of which may hide half a digit. */
    boolean agrees(double value, double figure, int terms) {
        double miss = Math.abs(value - figure);
        if (!(miss <= 0.5 + HIDDEN_DIGITS * Math.abs(value))) {
            return false;
        }
        double hidden = Math.min(0.75 * unit * Math.sqrt(terms), HIDDEN_DIGITS * Math.abs(value));
        return miss <= lastDigit(value) / 2 + hidden + 1e-12 * Math.abs(value);
    }

    /**
     * The chance that an observation comes as close to the figure as the value does. It assumes no distribution, but
     * takes the highest density that the nearest 1, 2, 4, ... other values give.
     *
     * @param neighbor the adjacent observation, which a sorted or slowly moving column stays close to
     */
    double chanceOf(double value, double figure, double neighbor) {
        if (sample.length < 2) {
            return 1;
        }
        double digit = lastDigit(value);
        double width = Math.max(2 * Math.abs(value - figure), digit < unit ? digit : grain);
        // Only an ordinary value can follow from its neighbor; a sum lies far beyond them all.
        double middle = sample[3 * sample.length / 4] - sample[sample.length / 4];
        double step = Math.abs(value - neighbor);
        double chance = step <= middle ? width / (width + 4 * step) : 0;
        int at = Arrays.binarySearch(sample, value);
        int below = at < 0 ? -at - 2 : at - 1;
        int above = at < 0 ? -at - 1 : at + 1;
        for (int k = 1; k < 2 * sample.length; k *= 2) {
            double reach = Math.min(
                    below + 1 >= k ? value - sample[below + 1 - k] : Double.POSITIVE_INFINITY,
                    above + k <= sample.length ? sample[above + k - 1] - value : Double.POSITIVE_INFINITY);
            if (k > 2 && reach > middle + width) {
                break;
            }
            chance = Math.max(chance, 2.0 * k / sample.length * width / (width + 2 * reach));
        }
        return chance;
    }

    /** A quick test that every quartile of a long column passes. */
    boolean isNearQuantile(double value, double share) {
        return !(sample.length > SAMPLED / 2
                && (value < sample[(int) ((share - 0.1) * sample.length)] - unit
                        || value > sample[(int) ((share + 0.1) * sample.length)] + unit));
    }

    static double lastDigit(double value) {
        double scale = 1;
        for (int decimals = 0;
                decimals < MOST_DECIMALS && Math.abs(value * scale - Math.rint(value * scale)) > 1e-6;
                decimals++) {
            scale *= 10;
        }
        return 1 / scale;
    }
}
