package dev.hedgerow.model;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one date as people write it, as days since 1970. A month, a quarter, a week or a range stands for its first day. */
final class DateText {
    /** A date with no year is placed in this one. */
    private static final int ANY_YEAR = 2001;

    private static final int LONGEST = 64;
    private static final int SECONDS_A_DAY = 86_400;

    /** Two digits below this are a year of this century. */
    private static final int PIVOT_YEAR = 69;

    private static final Pattern TIME_START = Pattern.compile("[t ,]+\\d\\d?:\\d\\d");
    private static final Pattern TIME_END = Pattern.compile("(?:\\.\\d+)? ?([ap]m)? ?(?:z|utc|[-+]\\d\\d:?\\d\\d)?");
    private static final Pattern RANGE =
            Pattern.compile(" (?:-|to|bis) |\\s?[\u2013\u2014~]\\s?|\\.\\.|(?<=^\\d{4}-\\d\\d-\\d\\d)/");
    private static final Pattern YEAR_THEN_PERIOD = Pattern.compile("(?:fy ?)?(\\d{4}|\\d\\d)[-/ ]?([qwm])(\\d\\d?)");
    private static final Pattern PERIOD_THEN_YEAR = Pattern.compile("([qwm])(\\d\\d?)[-/ ']+(?:fy ?)?(\\d{4}|\\d\\d)");
    private static final Pattern QUARTER_FIRST = Pattern.compile("([1-4])q[-/ ']?(\\d{4}|\\d\\d)");
    private static final Pattern TOKEN = Pattern.compile("(\\d{1,9})(?:st|nd|rd|th)?|\\p{L}+");

    /** The ways to read a date whose parts are all short, with the most usual first. */
    enum Order {
        DAY_FIRST,
        MONTH_FIRST,
        YEAR_FIRST,
        /** A month's name and one number, which is the day. */
        NO_YEAR
    }

    private final String text;
    private int at;

    private DateText(String text) {
        this.text = text;
    }

    /** NaN if the text is no date in this order. A text that can be read in only one way is read so in every order. */
    static double day(String text, Order order) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        try {
            double day = new DateText(text.strip()).inDigits(order);
            return Double.isNaN(day) ? inWords(text.strip().toLowerCase(Locale.ROOT), order) : day;
        } catch (DateTimeException noSuchDay) {
            return Double.NaN;
        }
    }

    /** Scanned without a pattern, since a table may have a million of these. */
    private double inDigits(Order order) {
        int first = digits(4);
        int firstLength = at;
        char mark = next();
        if (first < 0 || (mark != '-' && mark != '/' && mark != '.')) {
            return Double.NaN;
        }
        skip(mark);
        skip(' ');
        int start = at;
        int second = digits(4);
        LocalDate date;
        if (second >= 0 && skip(mark)) {
            skip(' ');
            start = at;
            int third = digits(4);
            Order meant = mark == '.' && order == Order.MONTH_FIRST ? Order.DAY_FIRST : order;
            date = third < 0 ? null : ofThree(first, firstLength, second, third, at - start, meant);
            skip('.');
        } else if (second < 0 || mark == '.' || (firstLength != 4 && at - start != 4)) {
            // With a point it would be a decimal number.
            return Double.NaN;
        } else {
            date = LocalDate.of(firstLength == 4 ? first : second, firstLength == 4 ? second : first, 1);
        }
        return date == null ? Double.NaN : date.toEpochDay() + timeOfDay();
    }

    private static @Nullable LocalDate ofThree(
            int first, int firstLength, int second, int third, int thirdLength, Order order) {
        if (firstLength == 4 || (order == Order.YEAR_FIRST && firstLength == 2 && thirdLength <= 2)) {
            return valid(year(first), second, third);
        }
        if (thirdLength % 2 == 1) {
            return null;
        }
        return order == Order.MONTH_FIRST ? valid(year(third), first, second) : valid(year(third), second, first);
    }

    /** Most wrong orders end here, without the cost of an exception. */
    private static @Nullable LocalDate valid(int year, int month, int day) {
        return month > 12 || day > 31 ? null : LocalDate.of(year, month, day);
    }

    /** The share of a day that the rest of the text states; NaN if the rest is anything else. */
    private double timeOfDay() {
        if (at == text.length()) {
            return 0;
        }
        int start = at;
        while (next() == 'T' || next() == 't' || next() == ' ' || next() == ',') {
            at++;
        }
        int hour = at > start ? digits(2) : -1;
        int minute = skip(':') ? digits(2) : -1;
        int second = skip(':') ? digits(2) : 0;
        if (hour < 0 || minute < 0 || second < 0) {
            return Double.NaN;
        }
        double fraction = 0;
        if (skip('.')) {
            for (double digit = 0.1; next() >= '0' && next() <= '9'; digit /= 10) {
                fraction += digit * (text.charAt(at++) - '0');
            }
        }
        if (!skip('Z') && at < text.length()) {
            Matcher end = TIME_END.matcher(text.substring(at).toLowerCase(Locale.ROOT));
            if (!end.matches()) {
                return Double.NaN;
            }
            hour = end.group(1) == null ? hour : hour % 12 + (end.group(1).equals("pm") ? 12 : 0);
        }
        return (3600 * hour + 60 * minute + second + fraction) / SECONDS_A_DAY;
    }

    private char next() {
        return at < text.length() ? text.charAt(at) : 0;
    }

    private boolean skip(char expected) {
        boolean there = next() == expected;
        at += there ? 1 : 0;
        return there;
    }

    /** The number that up to so many digits make; -1 if none comes next. */
    private int digits(int most) {
        int number = -1;
        for (int count = 0; count < most && next() >= '0' && next() <= '9'; count++) {
            number = 10 * Math.max(number, 0) + text.charAt(at++) - '0';
        }
        return number;
    }

    private static double inWords(String text, Order order) {
        if (text.chars().noneMatch(Character::isDigit)) {
            return Double.NaN;
        }
        String[] ends = RANGE.split(text, 2);
        if (ends.length == 2) {
            // "Oct 2 - Oct 8, 2023" states its year once, so then its last day stands for it.
            double start = day(ends[0], order);
            double end = day(ends[1], order);
            return start <= end && end - start <= 366 && start == day(ends[0], Order.NO_YEAR) ? start : end;
        }
        Matcher time = TIME_START.matcher(text);
        int cut = time.find() ? time.start() : text.length();
        LocalDate date = ofPeriod(text.substring(0, cut));
        date = date == null ? ofMonthName(text.substring(0, cut), order) : date;
        return date == null ? Double.NaN : date.toEpochDay() + new DateText(text.substring(cut)).timeOfDay();
    }

    private static @Nullable LocalDate ofPeriod(String text) {
        Matcher parts = YEAR_THEN_PERIOD.matcher(text);
        if (parts.matches()) {
            return period(parts.group(1), parts.group(2), parts.group(3));
        }
        parts = PERIOD_THEN_YEAR.matcher(text);
        if (parts.matches()) {
            return period(parts.group(3), parts.group(1), parts.group(2));
        }
        parts = QUARTER_FIRST.matcher(text);
        return parts.matches() ? period(parts.group(2), "q", parts.group(1)) : null;
    }

    private static LocalDate period(String yearText, String kind, String countText) {
        int year = year(Integer.parseInt(yearText));
        int count = Integer.parseInt(countText);
        return switch (kind) {
            case "q" -> LocalDate.of(year, 3 * count - 2, 1);
            case "m" -> LocalDate.of(year, count, 1);
            default -> week(year, count);
        };
    }

    /** The Monday of an ISO week. */
    static LocalDate week(int year, int count) {
        return LocalDate.of(year, 1, 4).with(DayOfWeek.MONDAY).plusWeeks(count - 1L);
    }

    private static @Nullable LocalDate ofMonthName(String text, Order order) {
        Integer month = null;
        List<Integer> numbers = new ArrayList<>();
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            if (token.group(1) != null) {
                numbers.add(Integer.parseInt(token.group(1)));
            } else {
                month = MonthNames.ALL.getOrDefault(token.group(), month);
            }
        }
        if (month == null || numbers.isEmpty() || numbers.size() > 2) {
            return null;
        }
        int first = numbers.get(0);
        if (numbers.size() == 1) {
            return order == Order.NO_YEAR && first <= 31
                    ? MonthDay.of(month, first).atYear(ANY_YEAR)
                    : LocalDate.of(year(first), month, 1);
        }
        int second = numbers.get(1);
        return first > 31 || (order == Order.YEAR_FIRST && second <= 31)
                ? LocalDate.of(year(first), month, second)
                : LocalDate.of(year(second), month, first);
    }

    private static int year(int written) {
        return written >= 100 ? written : written + (written < PIVOT_YEAR ? 2000 : 1900);
    }

    /** Loaded only for a table that needs them. */
    private static final class MonthNames {
        static final Map<String, Integer> ALL = new HashMap<>(Map.of("sept", 9, "mrz", 3));

        static {
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        ALL.putIfAbsent(name.replace(".", "").toLowerCase(Locale.ROOT), month.getValue());
                    }
                }
            }
        }
    }
}
