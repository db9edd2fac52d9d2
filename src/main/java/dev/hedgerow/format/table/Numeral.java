package dev.hedgerow.format.table;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A number as a spreadsheet writes it.
 *
 * @param value where the mark is in doubt, the value with that mark parting thousands
 * @param mark the decimal mark that the cell shows or implies, or {@link #NONE}
 * @param doubtful whether the mark could as well part thousands, as in 1,234
 * @param unit the cell's currency, unit or per cent sign, if any
 */
record Numeral(double value, char mark, boolean doubtful, String unit) {
    static final char NONE = 0;

    private static final int LONGEST = 400;
    private static final int EXACT_DIGITS = 15;

    /** Signs, spaces, a currency and a mark can take this many characters before the first digit. */
    private static final int LONGEST_PREFIX = 10;

    private static final Pattern DRESSED = Pattern.compile(
            "([-+(]?) ?(\\p{L}{0,3}\\p{Sc}|\\p{L}{1,3}\\.?|) ?([-+(]?) ?"
                    + "([\\d.,][\\d.,' ]*?(?:[eE][-+]?\\d+)?)(?:[.,][-\u2013]{1,2})?(\\)?) ?(%|\\p{L}{0,2}\\p{Sc}|\\p{L}{1,5}\\.?|)(\\)?)");
    /** Beside the ISO codes. Other letters before a number make a label, such as Q1. */
    private static final Pattern LETTERED_CURRENCY =
            Pattern.compile("(?iu)([dns]?kr|s?fr|r[spm]?|zł|kč|ft|lei|ksh|tl)\\.?");
    /** These change the number, and not its unit. */
    private static final Pattern MULTIPLE =
            Pattern.compile("(?i)([kmbe]|[mb]n|mm|mio|mrd|mill?|tsd|[kmt](\\p{Sc}|eur|usd))\\.?");

    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}(?:([.,' ])\\d{3}(?:\\1\\d{3})*|(?:,\\d\\d)+,\\d{3})(?:([.,])\\d*)?");

    static Numeral exact(double value) {
        return new Numeral(value, NONE, false, "");
    }

    /** Whether the text is a currency's sign, code or usual letters. */
    static boolean isCurrency(String unit) {
        return unit.chars().anyMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL)
                || LETTERED_CURRENCY.matcher(unit).matches()
                || (unit.length() == 3 && IsoCodes.ALL.contains(unit));
    }

    /** Null if the cell, which has no spaces around it, is no number. */
    static @Nullable Numeral of(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return null;
        }
        Numeral plain = plain(cell, "");
        return plain == null && couldBe(cell) ? dressed(cell) : plain;
    }

    /** Rules out most dates and labels, far faster than a pattern would. */
    static boolean couldBe(String cell) {
        int first = 0;
        while (first < cell.length() && !isDigit(cell.charAt(first))) {
            first++;
        }
        for (int at = first + 1; at < cell.length() - 1; at++) {
            char mark = cell.charAt(at);
            boolean dash = mark == '-' && isDigit(cell.charAt(at - 1)) && isDigit(cell.charAt(at + 1));
            if (mark == ':' || mark == '/' || dash) {
                return false;
            }
        }
        return first < cell.length() && first <= LONGEST_PREFIX;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** A sign, digits with at most one mark, and an exponent. Java's own syntax would also take "12f" and "0x1p3". */
    private static @Nullable Numeral plain(String text, String unit) {
        int start = text.charAt(0) == '-' || text.charAt(0) == '+' ? 1 : 0;
        int at = digitsEnd(text, start);
        int whole = at - start;
        int decimals = 0;
        char mark = NONE;
        if (at < text.length() && (text.charAt(at) == '.' || text.charAt(at) == ',')) {
            mark = text.charAt(at);
            decimals = digitsEnd(text, at + 1) - at - 1;
            at += decimals + 1;
        }
        if (whole + decimals == 0 || !(at == text.length() || isExponent(text, at))) {
            return null;
        }
        boolean doubtful =
                at == text.length() && decimals == 3 && whole >= 1 && whole <= 3 && text.charAt(start) != '0';
        if (!doubtful && at == text.length() && whole + decimals <= EXACT_DIGITS) {
            return new Numeral(exactly(text, start, decimals), mark, false, unit);
        }
        String digits = doubtful ? text.replace(String.valueOf(mark), "") : text.replace(',', '.');
        // Before an exponent either mark is decimal, whatever the rest of the table uses.
        return new Numeral(NumberInput.parseDouble(digits, true), at == text.length() ? mark : NONE, doubtful, unit);
    }

    /** A whole number and a power of ten that are both exact give a quotient that is rounded as a parser would round it. */
    private static double exactly(String text, int start, int decimals) {
        long digits = 0;
        for (int at = start; at < text.length(); at++) {
            digits = isDigit(text.charAt(at)) ? 10 * digits + text.charAt(at) - '0' : digits;
        }
        long scale = 1;
        for (int k = 0; k < decimals; k++) {
            scale *= 10;
        }
        return (text.charAt(0) == '-' ? -1.0 : 1.0) * digits / scale;
    }

    /** With a currency or a unit, an accountant's brackets, a typographic minus or groups of thousands. */
    private static @Nullable Numeral dressed(String cell) {
        Matcher parts = DRESSED.matcher(cell.replace('\u2212', '-')
                .replace('\u2019', '\'')
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2009', ' '));
        if (!parts.matches()) {
            return null;
        }
        String sign = parts.group(1) + parts.group(3) + parts.group(5) + parts.group(7);
        String before = parts.group(2);
        String after = parts.group(6);
        if (!List.of("", "+", "-", "()").contains(sign)
                || MULTIPLE.matcher(after).matches()
                || (after.length() == 1 && cell.matches(".*\\d[a-zA-Z]"))
                || !(before.isEmpty() || (after.isEmpty() && isCurrency(before)))) {
            return null;
        }
        String minus = sign.equals("-") || sign.equals("()") ? "-" : "";
        Numeral plain = plain(minus + parts.group(4), before + after);
        return plain == null ? grouped(minus, parts.group(4), before + after) : plain;
    }

    private static @Nullable Numeral grouped(String minus, String digits, String unit) {
        Matcher groups = GROUPED.matcher(digits);
        if (!groups.matches()) {
            return null;
        }
        String separator = Objects.requireNonNullElse(groups.group(1), ",");
        String shown = groups.group(2);
        if (separator.equals(shown)) {
            return null;
        }
        char implied = separator.equals(",") ? '.' : separator.equals(".") ? ',' : NONE;
        double value = Double.parseDouble(minus + digits.replace(separator, "").replace(',', '.'));
        return new Numeral(value, shown == null ? implied : shown.charAt(0), false, unit);
    }

    private static boolean isExponent(String text, int at) {
        int digits =
                at + 1 < text.length() && (text.charAt(at + 1) == '-' || text.charAt(at + 1) == '+') ? at + 2 : at + 1;
        return (text.charAt(at) == 'e' || text.charAt(at) == 'E')
                && digits < text.length()
                && digitsEnd(text, digits) == text.length();
    }

    private static int digitsEnd(String text, int from) {
        int at = from;
        while (at < text.length() && isDigit(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Loaded only for a table that needs them. */
    private static final class IsoCodes {
        static final Set<String> ALL = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toUnmodifiableSet());
    }
}
