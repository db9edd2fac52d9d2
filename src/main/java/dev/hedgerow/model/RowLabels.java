package dev.hedgerow.model;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a column that only numbers or dates the rows from one that could be their outcome. */
public final class RowLabels {
    public static final String SAMPLES =
            " If the rows are the prices themselves, give the table as samples (--samples).";

    private static final Pattern NAME =
            Pattern.compile("(?iu)(.*[ _])?(id|no\\.?|nr\\.?)|#|index|row|obs|run|date|timestamp"
                    + "|day|week|wk|month|quarter|year|period|notes?|comments?|datum|tag|kw|woche|monat|jahr"
                    + "|jour|semaine|mois|année|fecha|d[ií]a|semana|mes|a[ñn]o");
    /** A count may skip a row, or start again with the year, in the other steps. */
    private static final double COUNTING_STEPS = 0.75;

    private RowLabels() {}

    public static boolean isLabelName(String name) {
        return NAME.matcher(name).matches();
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
        return new Rejection(
                ErrorCode.INVALID_OBSERVATIONS,
                path,
                "No column holds an outcome: beside the variables there is only " + Words.list(labels)
                        + ", which seems to label the rows. Add the outcome's column, or name it in response (--response)."
                        + SAMPLES);
    }

    private static boolean isYear(double value) {
        return value >= 1900 && value < 2100;
    }
}
