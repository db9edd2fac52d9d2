package dev.hedgerow.model;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a column that only numbers or dates the rows from one that could be their outcome. */
public final class RowLabels {
    public static final String SAMPLES = " If the rows are the prices themselves, give the table as `samples`.";

    private static final String TIMES =
            "date|timestamp|time|day|week|wk|month|quarter|year|period|datum|tag|kw|woche|monat|jahr"
                    + "|jour|semaine|mois|année|fecha|d[ií]a|semana|mes|a[ñn]o";

    private static final Pattern TIME_NAME =
            Pattern.compile("(?iu)(" + TIMES + ")([ _]?(no\\.?|nr\\.?|number|index))?|t");
    private static final Pattern NAME = Pattern.compile(
            "(?iu)(.*[ _])?(id|no\\.?|nr\\.?)|#|index|row|obs|run|notes?|comments?|(?!time$)(" + TIMES + ")");
    /** A count may skip a row, or start again with the year, in the other steps. */
    private static final double COUNTING_STEPS = 0.75;

    /** Rounding moves a sum of amounts by no more than this share. */
    private static final double SUM_ROUNDING = 0.005;

    private RowLabels() {}

    public static boolean isLabelName(String name) {
        return NAME.matcher(name).matches();
    }

    /** Whether a column of this name may well say when each row was. */
    public static boolean isTimeName(String name) {
        return TIME_NAME.matcher(name).matches();
    }

    /** Whether a column is the sum of these amounts in every row, but for rounding. Rows with a NaN are passed over. */
    public static boolean isSum(double[] column, List<double[]> amounts) {
        int agreeing = 0;
        for (int row = 0; row < column.length && amounts.size() > 1; row++) {
            double sum = 0;
            for (double[] amount : amounts) {
                sum += row < amount.length ? amount[row] : Double.NaN;
            }
            double rounding = Math.min(0.5 * (amounts.size() + 1), SUM_ROUNDING * Math.abs(sum));
            if (Math.abs(column[row] - sum) > rounding) {
                return false;
            }
            agreeing += Double.isNaN(column[row] - sum) ? 0 : 1;
        }
        return agreeing > amounts.size();
    }

    /** For a table whose only possible outcome is the sum of its amounts. */
    public static Rejection onlyASum(String column) {
        String message = "Column " + Words.quote(column)
                + " is the sum of the amounts in every row, so it is not taken for the outcome."
                + " Add the outcome's column, or name it in `response`.";
        return new Rejection(ErrorCode.INVALID_OBSERVATIONS, "/observations/response", message);
    }

    /** Values that are NaN are passed over. */
    public static boolean areLabels(String name, double[] column) {
        int steps = 0;
        int ones = 0;
        boolean rises = false;
        boolean falls = false;
        boolean calendar = true;
        double last = Double.NaN;
        for (double value : column) {
            if (Double.isNaN(value)) {
                continue;
            }
            if (value != Math.rint(value)) {
                return false;
            }
            if (!Double.isNaN(last)) {
                steps++;
                ones += Math.abs(value - last) == 1 ? (int) (value - last) : 0;
                rises |= value > last;
                falls |= value < last;
            }
            calendar &= isYear(value)
                    || (isYear(value / 100) && value % 100 <= 53)
                    || (isYear(value / 1e4) && value % 1e4 <= 1231);
            last = value;
        }
        return isLabelName(name)
                || (steps > 1 && Math.abs(ones) >= COUNTING_STEPS * steps)
                || (steps > 4 && calendar && rises != falls);
    }

    /** For a table whose only spare columns are these labels. */
    public static Rejection noOutcome(List<String> labels, String path) {
        String message = "No column holds an outcome: beside the variables there is only " + Words.list(labels)
                + ", which seems to label the rows. Add the outcome's column, or name it in `response`.";
        return new Rejection(ErrorCode.INVALID_OBSERVATIONS, path, message + SAMPLES);
    }

    private static boolean isYear(double value) {
        return value >= 1900 && value < 2100;
    }
}
