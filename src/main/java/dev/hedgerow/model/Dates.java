package dev.hedgerow.model;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads dates as people write them, as days since 1970. A month, a quarter or a week stands for its first day. */
public final class Dates {
    private static final int LONGEST = 48;
    private static final int SECONDS_A_DAY = 86_400;
    /** Two digits below this are a year of this century. */
    private static final int PIVOT_YEAR = 69;

    private static final Pattern TIME = Pattern.compile(
            "[t ,]+(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)? ?([ap]m)? ?(?:z|utc|[-+]\\d\\d:?\\d\\d)?$");
    private static final Pattern NUMERIC = Pattern.compile("(\\d{1,4})([-/.]) ?(\\d{1,4})(?:\\2 ?(\\d{1,4}))?\\.?");
    private static final Pattern PERIOD =
            Pattern.compile("(\\d{4})[-/ ]?([qwm])(\\d\\d?)|([qwm])(\\d\\d?)[-/ ]+(\\d{4})");
    private static final Pattern TOKEN = Pattern.compile("(\\d{1,9})(?:st|nd|rd|th)?|\\p{L}+");

    private Dates() {}

    /**
     * The day of each text, or NaN. Where day and month could be either way round, it takes the order under which all are
     * dates, and then the one that spaces them more evenly.
     */
    public static double[] days(List<String> texts) {
        double[] dayFirst = texts.stream().mapToDouble(text -> day(text, true)).toArray();
        if (texts.stream()
                .noneMatch(text -> text.length() > 2
                        && !(Character.isDigit(text.charAt(1)) && Character.isDigit(text.charAt(2))))) {
            return dayFirst;
        }
        double[] monthFirst =
                texts.stream().mapToDouble(text -> day(text, false)).toArray();
        long more = count(monthFirst) - count(dayFirst);
        return more > 0 || (more == 0 && unevenness(monthFirst) < unevenness(dayFirst)) ? monthFirst : dayFirst;
    }

    public static boolean isDate(String text) {
        return !Double.isNaN(day(text, true)) || !Double.isNaN(day(text, false));
    }

    public static String text(double day) {
        return LocalDate.ofEpochDay((long) Math.floor(day)).toString();
    }

    private static long count(double[] days) {
        return Arrays.stream(days).filter(Double::isFinite).count();
    }

    private static double unevenness(double[] days) {
        double[] sorted = Arrays.stream(days).filter(Double::isFinite).sorted().toArray();
        return IntStream.range(1, sorted.length)
                .mapToDouble(i -> Math.pow((sorted[i] - sorted[i - 1]) / (sorted[sorted.length - 1] - sorted[0]), 2))
                .sum();
    }

    private static double day(String text, boolean dayFirst) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        String date = text.strip().toLowerCase(Locale.ROOT);
        double seconds = 0;
        Matcher time = TIME.matcher(date);
        if (date.indexOf(':') > 0 && time.find()) {
            int hour = number(time, 1);
            hour = time.group(4) == null ? hour : hour % 12 + (time.group(4).equals("pm") ? 12 : 0);
            seconds = 3600 * hour + 60 * number(time, 2) + number(time, 3);
            date = date.substring(0, time.start());
        }
        try {
            Matcher numeric = NUMERIC.matcher(date);
            LocalDate found = numeric.matches() ? ofNumbers(numeric, dayFirst) : ofWords(date);
            return found == null ? Double.NaN : found.toEpochDay() + seconds / SECONDS_A_DAY;
        } catch (DateTimeException noSuchDay) {
            return Double.NaN;
        }
    }

    private static @Nullable LocalDate ofNumbers(Matcher parts, boolean dayFirst) {
        int first = number(parts, 1);
        int second = number(parts, 3);
        boolean yearFirst = parts.group(1).length() == 4;
        if (parts.group(4) == null) {
            // With a point it would be a decimal number.
            return parts.group(2).equals(".") || (!yearFirst && parts.group(3).length() != 4)
                    ? null
                    : LocalDate.of(yearFirst ? first : second, yearFirst ? second : first, 1);
        }
        if (yearFirst) {
            return LocalDate.of(first, second, number(parts, 4));
        }
        boolean swapped = !dayFirst && !parts.group(2).equals(".");
        return parts.group(4).length() % 2 == 1
                ? null
                : LocalDate.of(year(number(parts, 4)), swapped ? first : second, swapped ? second : first);
    }

    private static @Nullable LocalDate ofWords(String date) {
        Matcher period = PERIOD.matcher(date);
        if (period.matches()) {
            int year = number(period, 1) + number(period, 6);
            int count = number(period, 3) + number(period, 5);
            return switch (Objects.requireNonNullElse(period.group(2), period.group(4))) {
                case "q" -> LocalDate.of(year, 3 * count - 2, 1);
                case "m" -> LocalDate.of(year, count, 1);
                default -> LocalDate.of(year, 1, 4).with(DayOfWeek.MONDAY).plusWeeks(count - 1L);
            };
        }
        Integer month = null;
        List<Integer> numbers = new ArrayList<>();
        for (Matcher token = TOKEN.matcher(date); token.find(); ) {
            if (token.group(1) != null) {
                numbers.add(number(token, 1));
            } else {
                month = MonthNames.ALL.getOrDefault(token.group(), month);
            }
        }
        if (month == null || numbers.isEmpty() || numbers.size() > 2) {
            return null;
        }
        if (numbers.get(0) > 31) {
            Collections.reverse(numbers);
        }
        return LocalDate.of(year(numbers.get(numbers.size() - 1)), month, numbers.size() == 1 ? 1 : numbers.get(0));
    }

    private static int year(int written) {
        return written >= 100 ? written : written + (written < PIVOT_YEAR ? 2000 : 1900);
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }

    /** Loaded only for a table that needs them. */
    private static final class MonthNames {
        static final Map<String, Integer> ALL = new HashMap<>(Map.of("sept", 9, "mrz", 3));

        static {
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                        ALL.putIfAbsent(
                                month.getDisplayName(style, Locale.forLanguageTag(language))
                                        .replace(".", "")
                                        .toLowerCase(Locale.ROOT),
                                month.getValue());
                    }
                }
            }
        }
    }
}
