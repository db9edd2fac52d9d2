package dev.hedgerow.format;

import dev.hedgerow.job.Text;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Labels;
import dev.hedgerow.model.Observations;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Finds numbers such as -999 and -99.99, which many sources write where a value is missing. */
final class MissingMarks {
    private static final Pattern MARK = Pattern.compile("-?9{2,}(\\.(9+|25))?");

    /** A mark lies farther from the other values than this many times their range. */
    private static final double APART = 2;

    private MissingMarks() {}

    /** Puts the claim in doubt if a column's least or greatest value looks like a mark, and lies apart from the rest. */
    static void check(Observations table, Consumer<Warning> warnings) {
        for (int j = 0; j < table.columns().size() && table.rowCount() > 0; j++) {
            String name = table.columns().get(j);
            boolean labels = table.levels(name) != null || table.categories().contains(name);
            if (labels || name.equals(table.groups())) {
                continue;
            }
            double[] values = table.column(j);
            for (double end : new double[] {StatUtils.min(values), StatUtils.max(values)}) {
                if (isMark(end) && liesApart(end, values)) {
                    int[] rows = IntStream.range(0, values.length)
                            .filter(row -> values[row] == end)
                            .toArray();
                    String message = "Column " + Words.quote(name) + " holds " + Labels.ofNumber(end) + " in "
                            + Text.count(rows.length, "row")
                            + ", first on line " + table.line(rows[0])
                            + ", far from its other values. It was fitted as a number. If it stands for a missing value, empty those cells.";
                    warnings.accept(new Warning("missing_mark", message));
                }
            }
        }
    }

    private static boolean isMark(double value) {
        return Math.abs(value) >= 99 && MARK.matcher(Labels.ofNumber(value)).matches();
    }

    private static boolean liesApart(double mark, double[] values) {
        // A source may use two marks, such as -99.99 and -999.
        DoubleSummaryStatistics rest = Arrays.stream(values)
                .filter(value -> value != mark && !(value <= -99 && isMark(value)))
                .summaryStatistics();
        double range = rest.getMax() - rest.getMin();
        return range > 0
                && (Math.max(rest.getMin() - mark, mark - rest.getMax()) > APART * range
                        || (mark < 0 && rest.getMin() >= 0));
    }
}
