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
        String digits = String.format(Locale.ROOT, "%,." + decimals + "f", value);
        return digits.endsWith("." + "0".repeat(decimals))
                ? digits.substring(0, digits.length() - decimals - 1)
                : digits;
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
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
