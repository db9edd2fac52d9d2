package dev.hedgerow.job;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as people read them. */
public final class Text {
    private Text() {}

    /** At least four significant digits, with an exponent only for very small and very large numbers. */
    public static String number(double value) {
        double size = Math.abs(value);
        if (size == 0) {
            return "0";
        }
        if (!(size >= 1e-4 && size < 1e15)) {
            return String.format(Locale.ROOT, "%.4e", value);
        }
        int decimals = size >= 1e6 ? 0 : size >= 1e3 ? 2 : Math.max(4, 3 - (int) Math.floor(Math.log10(size)));
        // Every result's claim is worded, and String.format would take as long as a small solve.
        long unit = (long) Math.pow(10, decimals);
        long digits = Math.round(size * unit);
        StringBuilder text = new StringBuilder(Long.toString(digits / unit));
        for (int place = text.length() - 3; place > 0; place -= 3) {
            text.insert(place, ',');
        }
        String fraction = digits % unit == 0
                ? ""
                : "." + Long.toString(unit + digits % unit).substring(1);
        return (value < 0 ? "-" : "") + text + fraction;
    }

    /** Two significant digits, for gaps and times. */
    public static String rough(double value) {
        if (value != 0 && Math.abs(value) < 1e-4) {
            return String.format(Locale.ROOT, "%.1e", value);
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(2))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** "1 row", "2,000 rows". */
    public static String count(long count, String noun) {
        return (count < 1_000 ? Long.toString(count) : String.format(Locale.ROOT, "%,d", count)) + " " + noun
                + (count == 1 ? "" : "s");
    }
}
