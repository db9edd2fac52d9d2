package dev.hedgerow.model;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates as days since 1970. Where its parts could be in several orders, the whole column decides. */
public final class Dates {
    /** So many cells from all along a column choose its order. */
    private static final int SAMPLED = 2_000;

    /** A reading whose dates are spaced no more unevenly than this many times the best one's is plausible too. */
    private static final double PLAUSIBLE = 1.5;

    /** Two readings that place no cell farther apart than this share of their span give the same fit. */
    private static final double ALIKE = 0.02;

    private static final int DAYS_A_YEAR = 365;

    /**
     * @param days for each text; NaN for one that is no date. The array is shared.
     * @param rival a text that another plausible reading would place elsewhere among the rest; null if there is none
     */
    public record Reading(double[] days, @Nullable String rival) {}

    private Dates() {}

    /**
     * Takes the order under which most cells are dates. Of several, it takes one that finds the cells sorted, and then the
     * one that spaces them most evenly. The texts should be distinct, and in the order of the rows.
     */
    public static Reading read(List<String> texts) {
        return texts instanceof Levels levels ? levels.asDates() : readAnew(texts);
    }

    static Reading readAnew(List<String> texts) {
        Choice choice = choose(texts);
        return new Reading(days(texts, choice.order()), choice.rival());
    }

    /** One more date, with its parts in the order of a column's; NaN if it is none. */
    public static double dayBeside(String text, List<String> column) {
        List<String> all = Stream.concat(column.stream(), Stream.of(text)).toList();
        return days(all, choose(column).order())[column.size()];
    }

    private record Choice(DateText.Order order, @Nullable String rival) {}

    private static Choice choose(List<String> texts) {
        int stride = 1 + texts.size() / SAMPLED;
        List<String> sample = IntStream.range(0, (texts.size() + stride - 1) / stride)
                .mapToObj(k -> texts.get(k * stride))
                .toList();
        Map<DateText.Order, double[]> readings = new EnumMap<>(DateText.Order.class);
        for (DateText.Order order : DateText.Order.values()) {
            readings.put(order, days(sample, order));
        }
        long most = readings.values().stream().mapToLong(Dates::count).max().orElseThrow();
        readings.values().removeIf(days -> count(days) < most);
        if (readings.values().stream().anyMatch(Dates::isSorted)) {
            readings.values().removeIf(days -> !isSorted(days));
        }
        double evenest =
                readings.values().stream().mapToDouble(Dates::unevenness).min().orElseThrow();
        Map.Entry<DateText.Order, double[]> chosen = readings.entrySet().stream()
                .filter(reading -> unevenness(reading.getValue()) <= (1 + ALIKE) * evenest)
                .findFirst()
                .orElseThrow();
        String rival = readings.values().stream()
                .filter(days -> unevenness(days) <= PLAUSIBLE * evenest)
                .flatMap(days ->
                        firstDifference(chosen.getValue(), days).stream().mapToObj(sample::get))
                .findFirst()
                .orElse(null);
        return new Choice(chosen.getKey(), rival);
    }

    public static double[] days(List<String> texts) {
        return read(texts).days();
    }

    public static boolean isDate(String text) {
        return Arrays.stream(DateText.Order.values()).anyMatch(order -> !Double.isNaN(DateText.day(text, order)));
    }

    /**
     * Whole numbers that spell dates: 20250131, months such as 202501, or weeks such as 202553. Null for any others.
     * Six digits could as well be a quantity, so they must fill a good part of the calendar that they span.
     */
    public static double @Nullable [] ofNumbers(double[] values) {
        if (values.length == 0 || !Arrays.stream(values).allMatch(value -> !Double.isNaN(ofNumber(value, true)))) {
            return null;
        }
        boolean weekly = areWeeks(values);
        double[] days =
                Arrays.stream(values).map(value -> ofNumber(value, weekly)).toArray();
        DoubleSummaryStatistics span = Arrays.stream(days).summaryStatistics();
        if (values[0] > 1e7) {
            return span.getMin() > -30_000 ? days : null;
        }
        long periods = Arrays.stream(days).distinct().count();
        return periods > 2 && span.getMax() - span.getMin() <= periods * (weekly ? 14 : 100) ? days : null;
    }

    /** One more number of such a column; NaN if it spells no date. */
    public static double ofNumber(double value, double[] column) {
        return ofNumber(value, areWeeks(column));
    }

    private static boolean areWeeks(double[] values) {
        return Arrays.stream(values).anyMatch(value -> value % 100 > 12);
    }

    private static double ofNumber(double value, boolean weekly) {
        int number = (int) value;
        boolean daily = number > 1e7;
        int year = number / (daily ? 10_000 : 100);
        int last = number % 100;
        if (number != value || year < 1900 || year >= 2100 || last < 1 || last > (weekly || daily ? 53 : 12)) {
            return Double.NaN;
        }
        try {
            if (daily) {
                return LocalDate.of(year, number / 100 % 100, last).toEpochDay();
            }
            return (weekly ? DateText.week(year, last) : LocalDate.of(year, last, 1)).toEpochDay();
        } catch (DateTimeException noSuchDay) {
            return Double.NaN;
        }
    }

    public static String text(double day) {
        return LocalDate.ofEpochDay((long) Math.floor(day)).toString();
    }

    private static double[] days(List<String> texts, DateText.Order order) {
        double[] days =
                texts.stream().mapToDouble(text -> DateText.day(text, order)).toArray();
        // With no year, each date is taken in the year that brings it nearest to the one before.
        double last = Double.NaN;
        for (int i = 0; i < days.length && order == DateText.Order.NO_YEAR; i++) {
            if (!Double.isNaN(last) && hasNoYear(texts.get(i), days[i])) {
                days[i] += DAYS_A_YEAR * Math.rint((last - days[i]) / DAYS_A_YEAR);
            }
            last = Double.isNaN(days[i]) ? last : days[i];
        }
        return days;
    }

    private static boolean hasNoYear(String text, double day) {
        return !Double.isNaN(day) && day != DateText.day(text, DateText.Order.DAY_FIRST);
    }

    private static long count(double[] days) {
        return Arrays.stream(days).filter(Double::isFinite).count();
    }

    private static boolean isSorted(double[] all) {
        double[] days = Arrays.stream(all).filter(Double::isFinite).toArray();
        return IntStream.range(1, days.length).allMatch(i -> days[i] >= days[i - 1])
                || IntStream.range(1, days.length).allMatch(i -> days[i] <= days[i - 1]);
    }

    /** The sum of the squared gaps, as shares of the span. */
    private static double unevenness(double[] days) {
        double[] sorted = Arrays.stream(days).filter(Double::isFinite).sorted().toArray();
        double span = sorted.length == 0 ? 0 : sorted[sorted.length - 1] - sorted[0];
        return span == 0
                ? 1
                : IntStream.range(1, sorted.length)
                        .mapToDouble(i -> Math.pow((sorted[i] - sorted[i - 1]) / span, 2))
                        .sum();
    }

    private static OptionalInt firstDifference(double[] one, double[] other) {
        double[] first = shares(one);
        double[] second = shares(other);
        return IntStream.range(0, one.length)
                .filter(i -> Math.abs(first[i] - second[i]) > ALIKE)
                .findFirst();
    }

    private static double[] shares(double[] days) {
        DoubleSummaryStatistics span =
                Arrays.stream(days).filter(Double::isFinite).summaryStatistics();
        return Arrays.stream(days)
                .map(day -> (day - span.getMin()) / (span.getMax() - span.getMin()))
                .toArray();
    }
}
