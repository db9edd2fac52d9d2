package dev.hedgerow.job;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * The last digit that is worth showing of a figure. It never shows more than {@link Text#number} does.
 *
 * @param decimals negative for tens, hundreds and so on
 * @param dust a figure no larger than this is an error of arithmetic, and is shown as 0
 */
public record Precision(int decimals, double dust) {
    /** Arithmetic leaves errors of up to about this share of the numbers that went into it. */
    private static final double DUST = 1e-12;

    private static final int ALL = Integer.MAX_VALUE;

    /** Every digit, for an exact figure that stands beside others of this size. */
    public static Precision beside(double size) {
        return new Precision(ALL, DUST * Math.abs(size));
    }

    /** Down to the second digit of a standard error. With no error, the figure is exact. */
    public static Precision ofError(double standardError, double size) {
        return beside(size).leading(standardError, 2);
    }

    /** Down to the last of so many significant digits of the value. */
    public Precision leading(double value, int digits) {
        return isDust(value) || !Double.isFinite(value)
                ? this
                : new Precision(digits - 1 - (int) Math.floor(Math.log10(Math.abs(value))), dust);
    }

    /** Finer, if that is needed to show so many digits of the value. */
    public Precision showing(double value, int digits) {
        return new Precision(Math.max(decimals, leading(value, digits).decimals), dust);
    }

    /** Finer, if that is needed to show whole units. */
    public Precision withUnits() {
        return new Precision(Math.max(decimals, 0), dust);
    }

    public boolean isDust(double value) {
        return Math.abs(value) <= dust;
    }

    /** Rounded to the nearest. */
    public String text(double value) {
        return decimals == ALL ? Text.number(isDust(value) ? 0 : value) : text(value, 0);
    }

    /** @param direction negative to round down, positive to round up, and 0 for the nearest */
    public String text(double value, double direction) {
        return Double.isFinite(value) ? Text.decimal(rounded(value, direction)) : Text.number(value);
    }

    /** The number that {@link #text(double, double)} shows. */
    public double round(double value, double direction) {
        return Double.isFinite(value) ? rounded(value, direction).doubleValue() : value;
    }

    /** The value to so many significant digits, where its standard error is not known. */
    public String about(double value, int digits) {
        return leading(value, digits).text(value);
    }

    private BigDecimal rounded(double value, double direction) {
        if (isDust(value)) {
            return BigDecimal.ZERO;
        }
        double size = Math.abs(value);
        int most = size < 1e15 ? Text.decimals(size) : 4 - (int) Math.log10(size);
        int scale = Math.min(decimals, most);
        BigDecimal plain = Text.plain(value);
        RoundingMode mode =
                direction < 0 ? RoundingMode.FLOOR : direction > 0 ? RoundingMode.CEILING : RoundingMode.HALF_UP;
        return plain.scale() <= scale ? plain : plain.setScale(scale, mode);
    }
}
