package dev.hedgerow.format.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * How one column's values lie, and so how likely a cell is to hit a given figure by chance. A miss has the chance NaN.
 *
 * @param sample some of the values, in order
 * @param unit the last digit that they are written to
 */
record Spread(double[] values, double[] sample, double unit) {
    private static final int SAMPLED = 1_024;
    private static final int MOST_DECIMALS = 9;
    /** A total of numbers that are shown rounded is off by no more than this share. */
    private static final double HIDDEN_DIGITS = 0.005;

    private static final double[] QUARTILES = {0.25, 0.5, 0.75};
    /** The quartiles, and those that {@link #chances} lists. */
    private static final int STATISTICS = 12;

    static Spread of(double[] values) {
        int size = Math.min(values.length, SAMPLED);
        double[] sample = IntStream.range(0, size)
                .mapToDouble(k -> values[(int) ((long) k * values.length / size)])
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        double[] digits = Arrays.stream(sample).map(Spread::lastDigit).sorted().toArray();
        return new Spread(values, sample, digits.length == 0 ? 1 : digits[digits.length / 2]);
    }

    /** The chance that the cell is, as it is, the sum or the mean of so many values. An empty cell tells nothing. */
    double chanceOfTotal(int row, double sum, int count) {
        double value = values[row];
        if (Double.isNaN(value)) {
            return 1;
        }
        double asSum = chanceOf(value, sum, count);
        return Double.isNaN(asSum) ? chanceOf(value, sum / count, 1) : asSum;
    }

    /** The least chance with which the row is one and the same statistic of the block, in every column. A typical row is often near the quartiles, so they count only if asked for. */
    static double chanceOfStatistic(List<Spread> columns, int row, boolean quartiles, Consumer<IntConsumer> block) {
        double[] chances = new double[STATISTICS];
        Arrays.fill(chances, 1);
        Arrays.fill(chances, STATISTICS - (quartiles ? 0 : QUARTILES.length), STATISTICS, Double.NaN);
        for (Spread column : columns) {
            if (!Double.isNaN(column.values[row]) && !Arrays.stream(chances).allMatch(Double::isNaN)) {
                double[] own = column.chances(column.values[row], block);
                Arrays.setAll(chances, k -> chances[k] * own[k]);
            }
        }
        return Arrays.stream(chances)
                .filter(chance -> !Double.isNaN(chance))
                .min()
                .orElse(Double.NaN);
    }

    private double[] chances(double value, Consumer<IntConsumer> block) {
        SummaryStatistics of = new SummaryStatistics();
        double half = lastDigit(value) / 2;
        int[] belowAndAt = new int[2];
        block.accept(row -> {
            if (!Double.isNaN(values[row])) {
                of.addValue(values[row]);
                belowAndAt[0] += values[row] < value - half ? 1 : 0;
                belowAndAt[1] += Math.abs(values[row] - value) <= half ? 1 : 0;
            }
        });
        double count = (double) of.getN();
        DoubleStream figures = DoubleStream.of(
                        of.getMean(),
                        of.getMin(),
                        of.getMax(),
                        of.getMax() - of.getMin(),
                        count,
                        of.getVariance(),
                        of.getStandardDeviation(),
                        Math.sqrt(of.getPopulationVariance()),
                        of.getStandardDeviation() / Math.sqrt(count))
                .map(figure -> chanceOf(value, figure, 1));
        // Programs place a quartile differently, but all within a rank of each other.
        DoubleStream quartiles = Arrays.stream(QUARTILES)
                .map(share -> belowAndAt[0] <= share * count + 1 && belowAndAt[0] + belowAndAt[1] >= share * count - 1
                        ? Math.min(1, (2 + belowAndAt[1]) / count)
                        : Double.NaN);
        return DoubleStream.concat(figures, quartiles).toArray();
    }

    /** The figure is made of so many terms, each of which may hide half a digit. */
    private double chanceOf(double value, double figure, int terms) {
        double miss = Math.abs(value - figure);
        double hidden =
                Math.min(0.75 * unit * Math.sqrt(terms), HIDDEN_DIGITS * Math.abs(value)) + 1e-12 * Math.abs(value);
        if (!(miss <= 0.5 + hidden) || sample.length == 0 || miss > lastDigit(value) / 2 + hidden) {
            return Double.NaN;
        }
        double width = Math.max(unit, sample[3 * sample.length / 4] - sample[sample.length / 4]);
        double distance = (value - sample[sample.length / 2]) / width;
        double others = Arrays.stream(sample).filter(other -> other == value).count() - 1.0;
        double nearby =
                Math.max(2 * miss, Math.min(unit, lastDigit(value))) / width / Math.pow(1 + distance * distance, 2);
        return Math.min(1, Math.max(nearby, others / sample.length));
    }

    private static double lastDigit(double value) {
        double scale = 1;
        for (int decimals = 0;
                decimals < MOST_DECIMALS && Math.abs(value * scale - Math.rint(value * scale)) > 1e-6;
                decimals++) {
            scale *= 10;
        }
        return 1 / scale;
    }
}
