package dev.hedgerow.job;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as people read them. */
public final class Text {
    private static final MathContext SOUND = new MathContext(14);
    private static final int WRITTEN_DIGITS = 5;
    private static final int WRITTEN_DECIMALS = 3;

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
        int decimals = decimals(size);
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

    /** How many decimals {@link #number} gives a number of this size, which is above zero. */
    static int decimals(double size) {
        return size >= 1e6 ? 0 : size >= 1e3 ? 2 : Math.max(4, 3 - (int) Math.floor(Math.log10(size)));
    }

    /** A limit or an amount as someone wrote it: 49.6, and not 49.6000. Any other is a {@link #number}. */
    public static String written(double value) {
        return isWritten(value) ? decimal(plain(value)) : number(value);
    }

    /** Whether it has so few digits, or so few decimals, that it was hardly computed. */
    public static boolean isWritten(double value) {
        if (!Double.isFinite(value)) {
            return false;
        }
        BigDecimal digits = plain(value);
        return digits.scale() <= WRITTEN_DECIMALS || digits.precision() <= WRITTEN_DIGITS;
    }

    /** The value without the last bits, which arithmetic spoils, and with no trailing zeros. */
    static BigDecimal plain(double value) {
        return BigDecimal.valueOf(value).round(SOUND).stripTrailingZeros();
    }

    /** All its digits, in the style of {@link #number}. */
    static String decimal(BigDecimal value) {
        double size = Math.abs(value.doubleValue());
        if (size == 0) {
            return "0";
        }
        if (size < 1e-4 || size >= 1e15) {
            return String.format(Locale.ROOT, "%." + (value.precision() - 1) + "e", value);
        }
        StringBuilder text = new StringBuilder(value.abs().toPlainString());
        for (int place = (value.scale() > 0 ? text.indexOf(".") : text.length()) - 3; place > 0; place -= 3) {
            text.insert(place, ',');
        }
        return (value.signum() < 0 ? "-" : "") + text;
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
