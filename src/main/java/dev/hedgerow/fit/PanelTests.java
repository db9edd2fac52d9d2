package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The parts of the residual tests that differ with groups. Taking off a group's mean shrinks its residuals and
 * correlates them, the more so the smaller the group.
 */
final class PanelTests {
    /** The columns' share in the lag statistic is below a tenth of its deviation with this many rows for each p&sup2;. */
    private static final long ROWS_TO_IGNORE_COLUMNS = 100;

    private final Design design;
    private final GroupLevels levels;
    private final Groups groups;

    PanelTests(Design design, Panel panel) {
        this.design = design;
        this.levels = panel.levels();
        this.groups = panel.groups();
    }

    /** The residuals, each scaled to the variance of its error. */
    double[] standardised(double[] residuals) {
        double[] scaled = new double[residuals.length];
        for (int row = 0; row < scaled.length; row++) {
            scaled[row] = residuals[row] / Math.sqrt(levels.varianceLeft(row));
        }
        return scaled;
    }

    /** How many independent rows would give the kurtosis the same variance. A group of two rows counts as one. */
    double rowsForKurtosis() {
        double variance = 0;
        for (int group = 0; group < groups.count(); group++) {
            double others = groups.size(group) - 1;
            variance += (others + 1) * (1 + 1 / (others * others * others));
        }
        return (double) groups.rows() * groups.rows() / variance;
    }

    /**
     * The normal score of the products of neighbouring residuals, less what the groups' means explain. Its variance is
     * taken group by group, so groups may differ in spread.
     */
    double lagScore(double[] residuals, Job job) {
        double[] squares = new double[groups.count()];
        double score = lagProducts(residuals, squares);
        double variance = 0;
        for (int group = 0; group < squares.length; group++) {
            double n = groups.size(group);
            // The trace of the squared quadratic form is (n - 1)/2 - 1 + 2/n², which is zero for two rows.
            double trace = (n - 3) / 2 + 2 / (n * n);
            variance += 2 * trace * squares[group] * squares[group] / (n * n - 1);
        }
        long parameters = design.data().parameters();
        if (groups.rows() < ROWS_TO_IGNORE_COLUMNS * parameters * parameters) {
            double errorVariance =
                    Vectors.dot(residuals, residuals) / design.data().degreesOfFreedom();
            for (double[] column : design.whitened(job).columns()) {
                score += errorVariance * lagProducts(column, new double[groups.count()]);
            }
        }
        return variance > 0 ? score / Math.sqrt(variance) : 0;
    }

    /** The normal score of errors being larger in the groups where the fitted values move more. */
    double spreadScore(double[] sizes, double[] fitted) {
        double[] moves = levels.remove(fitted);
        for (int row = 0; row < moves.length; row++) {
            moves[row] *= moves[row] / levels.varianceLeft(row);
        }
        double[] movement = groups.means(moves);
        double typical = Vectors.mean(movement) + Double.MIN_NORMAL;
        Arrays.setAll(movement, group -> movement[group] / (movement[group] + typical));
        double[] spread = groups.means(sizes);
        // Small groups give other means of both figures, so each group is compared with those of like size.
        Groups alike = Groups.of(IntStream.range(0, groups.count())
                .mapToDouble(group -> Integer.highestOneBit(groups.size(group) - 1))
                .toArray());
        alike.subtractMeans(movement);
        alike.subtractMeans(spread);
        Arrays.setAll(spread, group -> spread[group] * movement[group]);
        double length = Vectors.norm(spread);
        return length > 0 ? Vectors.mean(spread) * spread.length / length : 0;
    }

    /** Has the mean zero whenever a group's errors are exchangeable. It also adds up each group's squares. */
    private double lagProducts(double[] column, double[] squares) {
        double[] centred = groups.subtractMeans(column.clone());
        double sum = 0;
        for (int row = 0; row < centred.length; row++) {
            int before = groups.previous(row);
            sum += before < 0 ? 0 : centred[row] * centred[before];
            squares[groups.code(row)] += centred[row] * centred[row];
        }
        for (int group = 0; group < squares.length; group++) {
            sum += squares[group] / groups.size(group);
        }
        return sum;
    }
}
