package dev.hedgerow.evidence;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.region.Quantiles;
import dev.hedgerow.region.RegionFamily;
import dev.hedgerow.region.SampleRegions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** A row's coefficients from a table of the coefficients themselves. */
final class FromSamples {
    /** With fewer rows, the line through each column's steps would leave no noise to measure. */
    private static final int FEWEST_DRIFTING = 4;

    private static final int FEWEST_TESTED = 10;
    private static final double LEVEL = 0.01;

    /** A mean below this share of the values' size is rounding. */
    private static final double CANCELLED = 1e-13;

    private FromSamples() {}

    static RowFit fit(LinearRow row, Samples samples, Method asked, Job job) {
        Method method = Defaults.forSamples(asked);
        Binding binding = Binding.of(row, samples, job);
        Observations table = TimeOrder.of(samples.table(), method.errors() == Errors.AR1, job);
        boolean drifts = method.errors() == Errors.AR1;
        int fewest = drifts ? FEWEST_DRIFTING : 2;
        if (table.rowCount() < fewest) {
            throw new Rejection(
                    ErrorCode.TOO_FEW_OBSERVATIONS,
                    "/samples",
                    "The samples have " + Text.count(table.rowCount(), "row") + "; it takes " + fewest
                            + " to tell how they vary.");
        }
        double[][] columns = Binding.columnsOf(table, binding.names()).values().stream()
                .map(column -> drifts ? carriedForward(column) : column)
                .toArray(double[][]::new);
        if (!drifts) {
            warnIfDrifting(binding.names(), columns, job);
        }
        double[] means = Arrays.stream(columns).mapToDouble(FromSamples::mean).toArray();
        RegionFamily regions =
                binding.usable(SampleRegions.around(means, columns, method.target() == Target.NEXT, job), "/samples");
        return new RowFit(binding, method, means, table.rowCount(), columns[0].length - 1, null, () -> regions);
    }

    /** Zero where the values cancel on paper, so that rounding does not become a coefficient. */
    private static double mean(double[] column) {
        double mean = Vectors.mean(column);
        return Math.abs(mean) * column.length <= CANCELLED * Vectors.sumOfSizes(column) ? 0 : mean;
    }

    /** Each past step, as it would go from the latest row. */
    private static double[] carriedForward(double[] column) {
        double slope = onRowBefore(column).getSlope();
        double rho = Double.isNaN(slope) ? 0 : Math.max(0, Math.min(1, slope));
        return IntStream.range(1, column.length)
                .mapToDouble(t -> column[t] + rho * (column[column.length - 1] - column[t - 1]))
                .toArray();
    }

    private static SimpleRegression onRowBefore(double[] column) {
        SimpleRegression line = new SimpleRegression();
        for (int t = 1; t < column.length; t++) {
            line.addData(column[t - 1], column[t]);
        }
        return line;
    }

    /** The t test of each column's correlation with the row before, less its bias, at a level that all columns share. */
    private static void warnIfDrifting(List<String> names, double[][] columns, Job job) {
        int rows = columns[0].length;
        if (rows < FEWEST_TESTED) {
            return;
        }
        double t = Quantiles.t(rows - 1, 1 - LEVEL / columns.length);
        double critical = t / Math.sqrt(rows - 1 + t * t) - 1.0 / rows;
        List<String> drifting = IntStream.range(0, columns.length)
                .filter(j -> onRowBefore(columns[j]).getR() > critical)
                .mapToObj(names::get)
                .toList();
        if (!drifting.isEmpty()) {
            job.warn(
                    "autocorrelated",
                    "In " + Words.list(drifting)
                            + " each row follows the one before, as drifting prices do, so the mean says little of the next period.");
        }
    }
}
