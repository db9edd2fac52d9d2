package dev.hedgerow.format.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A growing range of rows, and the chance with which another row is one of its statistics. A miss has the chance NaN. */
final class Block {
    /** What a row may be in every column. A row of totals may have sums in some columns and means in others. */
    private enum Statistic {
        TOTAL,
        LEAST,
        GREATEST,
        RANGE,
        COUNT,
        VARIANCE,
        DEVIATION,
        POPULATION_DEVIATION,
        STANDARD_ERROR
    }

    private static final Statistic[] STATISTICS = Statistic.values();
    private static final double[] QUARTILES = {0.25, 0.5, 0.75};
    /** Allows for the choice of sum or mean, and keeps many common values, such as zeros, from adding up to evidence. */
    private static final double CAUTION = 2;

    private final Spread[] columns;
    private final BitSet skipped;
    private final int first;
    private final int direction;
    /** Each is brought up to date only when asked for, since most rows fail in the first column. */
    private final @Nullable Moments[] moments;

    private int length;

    private static final class Moments {
        int read;
        int count;
        double origin;
        double last = Double.NaN;
        double sum;
        double squares;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;

        void add(double value) {
            origin = count++ == 0 ? value : origin;
            last = value;
            sum += value;
            squares += (value - origin) * (value - origin);
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }

        double variance() {
            double shifted = sum - count * origin;
            return (squares - shifted * shifted / count) / (count - 1);
        }
    }

    /** The block grows from its first row in the direction 1 or -1. */
    Block(Spread[] columns, BitSet skipped, int first, int direction) {
        this.columns = columns;
        this.skipped = skipped;
        this.first = first;
        this.direction = direction;
        this.moments = new Moments[columns.length];
    }

    /** Takes in the rows before this one, and returns how many the block spans. */
    int growTo(int row) {
        length = (row - first) * direction;
        return length;
    }

    double chanceOfTotal(int row) {
        return chanceOf(Statistic.TOTAL, row);
    }

    /** Whether the row lies within the block's range in every column, as a mean does and a sum seldom does. */
    boolean surrounds(int row) {
        return IntStream.range(0, columns.length)
                .noneMatch(j -> columns[j].values()[row] < moments(j).least
                        || columns[j].values()[row] > moments(j).greatest);
    }

    /** For any statistic but the quartiles, allowing for the number that are tried. */
    double chanceOfAny(int row) {
        double least = chanceOfTotal(row);
        for (int k = 1; k < STATISTICS.length; k++) {
            double chance = STATISTICS.length * chanceOf(STATISTICS[k], row);
            least = Double.isNaN(least) || chance < least ? chance : least;
        }
        return least;
    }

    /** Takes a pass over the block. Programs place a quartile differently, but all within a rank of each other. */
    double chanceOfQuartile(int row) {
        for (double share : QUARTILES) {
            double[] chances = new double[columns.length];
            boolean agrees =
                    Arrays.stream(columns).allMatch(column -> column.isNearQuantile(column.values()[row], share));
            for (int j = 0; j < columns.length && agrees; j++) {
                double[] values = columns[j].values();
                double half = Spread.lastDigit(values[row]) / 2;
                int below = 0;
                int at = 0;
                for (int k = 0, other = first; k < length; k++, other += direction) {
                    double gap = skipped.get(other) ? Double.NaN : values[other] - values[row];
                    below += gap < -half ? 1 : 0;
                    at += Math.abs(gap) <= half ? 1 : 0;
                }
                int count = moments(j).count;
                agrees = Double.isNaN(values[row]) || (below <= share * count + 1 && below + at >= share * count - 1);
                chances[j] = Double.isNaN(values[row]) ? 1 : (2.0 + at) / count;
            }
            if (agrees) {
                return STATISTICS.length * together(chances);
            }
        }
        return Double.NaN;
    }

    private double chanceOf(Statistic statistic, int row) {
        for (int j = 0; j < columns.length; j++) {
            double value = columns[j].values()[row];
            if (!Double.isNaN(value) && Double.isNaN(figure(statistic, j, value))) {
                return Double.NaN;
            }
        }
        double[] chances = new double[columns.length];
        for (int j = 0; j < columns.length; j++) {
            double value = columns[j].values()[row];
            chances[j] =
                    Double.isNaN(value) ? 1 : columns[j].chanceOf(value, figure(statistic, j, value), moments(j).last);
        }
        return together(chances);
    }

    /** Columns that rise and fall together may be one quantity, so only the strongest of them counts. */
    private double together(double[] chances) {
        Map<Long, Double> distinct = new HashMap<>();
        for (int j = 0; j < columns.length; j++) {
            distinct.merge(columns[j].course(), Math.min(1, CAUTION * chances[j]), Math::min);
        }
        double product = 1;
        for (double chance : distinct.values()) {
            product *= chance;
        }
        return product;
    }

    /** The column's statistic if the value agrees with it, else NaN. */
    private double figure(Statistic statistic, int j, double value) {
        Moments of = moments(j);
        if (of.count < 2) {
            return Double.NaN;
        }
        if (statistic == Statistic.TOTAL && columns[j].agrees(value, of.sum, of.count)) {
            return of.sum;
        }
        double figure = switch (statistic) {
            case TOTAL -> of.sum / of.count;
            case LEAST -> of.least;
            case GREATEST -> of.greatest;
            case RANGE -> of.greatest - of.least;
            case COUNT -> of.count;
            case VARIANCE -> of.variance();
            case DEVIATION -> Math.sqrt(of.variance());
            case POPULATION_DEVIATION -> Math.sqrt(of.variance() * (of.count - 1) / of.count);
            case STANDARD_ERROR -> Math.sqrt(of.variance() / of.count);
        };
        return columns[j].agrees(value, figure, 1) ? figure : Double.NaN;
    }

    private Moments moments(int j) {
        Moments of = moments[j];
        if (of == null) {
            of = new Moments();
            moments[j] = of;
        }
        double[] values = columns[j].values();
        for (; of.read < length; of.read++) {
            int row = first + direction * of.read;
            if (!Double.isNaN(values[row]) && !skipped.get(row)) {
                of.add(values[row]);
            }
        }
        return of;
    }
}
