package dev.hedgerow.format.table;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as a spreadsheet writes it.
 *
 * @param value where the mark is in doubt, the value with that mark parting thousands
 * @param mark the decimal mark that the cell shows or implies, or {@link #NONE}
 * @param doubtful whether the mark could as well part thousands, as in 1,234
 * @param currency the cell's currency sign, or {@link #NONE}
 */
record Numeral(double value, char mark, boolean doubtful, char currency) {
    static final char NONE = 0;

    private static final int LONGEST = 400;
    private static final Pattern DRESSED =
            Pattern.compile("([-+(]?) ?(\\p{Sc}?) ?([-+(]?) ?([\\d.,][\\d.,' ]*?(?:[eE][-+]?\\d+)?) ?(\\p{Sc}?)(\\)?)");
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}(?:([.,' ])\\d{3}(?:\\1\\d{3})*|(?:,\\d\\d)+,\\d{3})(?:([.,])\\d*)?");

    /** Null if the cell, which has no spaces around it, is no number. */
    static @Nullable Numeral of(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
            return null;
        }
        Numeral plain = plain(cell, NONE);
        return plain == null ? dressed(cell) : plain;
    }

    /** A sign, digits with at most one mark, and an exponent. Java's own syntax would also take "12f" and "0x1p3". */
    private static @Nullable Numeral plain(String text, char currency) {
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
        String digits = doubtful ? text.replace(String.valueOf(mark), "") : text.replace(',', '.');
        // Before an exponent either mark is decimal, whatever the rest of the table uses.
        return new Numeral(
                NumberInput.parseDouble(digits, true), at == text.length() ? mark : NONE, doubtful, currency);
    }

    /** With a currency sign, an accountant's brackets, a typographic minus or groups of thousands. */
    private static @Nullable Numeral dressed(String cell) {
        Matcher parts = DRESSED.matcher(cell.replace('\u2212', '-')
                .replace('\u2019', '\'')
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2009', ' '));
        if (!parts.matches()) {
            return null;
        }
        String sign = parts.group(1) + parts.group(3) + parts.group(6);
        String signs = parts.group(2) + parts.group(5);
        if (!List.of("", "+", "-", "()").contains(sign) || signs.length() > 1) {
            return null;
        }
        String minus = sign.equals("-") || sign.equals("()") ? "-" : "";
        char currency = signs.isEmpty() ? NONE : signs.charAt(0);
        Numeral plain = plain(minus + parts.group(4), currency);
        return plain == null ? grouped(minus, parts.group(4), currency) : plain;
    }

    private static @Nullable Numeral grouped(String minus, String digits, char currency) {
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
        return new Numeral(value, shown == null ? implied : shown.charAt(0), false, currency);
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
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
