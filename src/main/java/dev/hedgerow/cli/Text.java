package dev.hedgerow.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and names as people read them in a terminal. */
final class Text {
    private Text() {}

    /** At least four significant digits, with an exponent only for very small and very large numbers. */
    static String number(double value) {
        double size = Math.abs(value);
        if (size == 0) {
            return "0";
        }
        if (!(size >= 1e-4 && size < 1e15)) {
            return String.format(Locale.ROOT, "%.4e", value);
        }
        int decimals = size >= 1e6 ? 0 : size >= 1e3 ? 2 : Math.max(4, 3 - (int) Math.floor(Math.log10(size)));
        return String.format(Locale.ROOT, "%,." + decimals + "f", value).replaceFirst("\\.0+$", "");
    }

    /** Two significant digits, for gaps and times. */
    static String rough(double value) {
        if (value != 0 && Math.abs(value) < 1e-4) {
            return String.format(Locale.ROOT, "%.1e", value);
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(2))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** "1 row", "2,000 rows". */
    static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
