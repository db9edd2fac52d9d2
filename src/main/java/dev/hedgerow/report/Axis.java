package dev.hedgerow.report;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Maps values to pixels, with a margin around them and ticks at round numbers. */
record Axis(double least, double most, double from, double to) {
    private static final int TICKS = 6;

    /** Values that are not finite are passed over; there must be one that is. */
    static Axis over(Stream<Double> values, double from, double to) {
        DoubleSummaryStatistics range =
                values.filter(Double::isFinite).collect(Collectors.summarizingDouble(value -> value));
        double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        double margin = size == 0 ? 1 : Math.max(0.06 * (range.getMax() - range.getMin()), 1e-4 * size);
        return new Axis(range.getMin() - margin, range.getMax() + margin, from, to);
    }

    double at(double value) {
        return from + (value - least) / (most - least) * (to - from);
    }

    /** The ticks are decimals, so that 0.3 does not print as 0.30000000000000004. */
    List<BigDecimal> ticks() {
        double rough = (most - least) / TICKS;
        int power = (int) Math.floor(Math.log10(rough));
        double digit = rough / Math.pow(10, power);
        BigDecimal step = BigDecimal.valueOf(digit > 5 ? 10 : digit > 2 ? 5 : digit > 1 ? 2 : 1)
                .scaleByPowerOfTen(power);
        BigDecimal first = step.multiply(BigDecimal.valueOf((long) Math.ceil(least / step.doubleValue())));
        return Stream.iterate(first, tick -> tick.doubleValue() <= most, step::add)
                .toList();
    }
}
