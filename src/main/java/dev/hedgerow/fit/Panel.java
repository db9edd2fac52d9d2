package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each group a fixed part of its own without a column for it (the within transformation).
 *
 * <p>Each column loses its level in every group, and gets back one level for the whole table: that of the planned mix of
 * groups. The intercept is then the mix's fixed part. For least squares, the coefficients and their covariance are
 * exactly those of a fit with a column for each group. A group of one row says nothing of the costs, so it counts in the
 * mix and has no row in the regression.
 */
public final class Panel {
    private final String name;
    private final Regression raw;
    private final double[] mix;
    private final GroupLevels all;

    /** The rows of the groups that have several; null if that is every row. */
    private final int @Nullable [] kept;

    /** The unweighted levels of those rows. */
    private final GroupLevels fitted;

    /** The variance of the mix's level, over the errors' variance. */
    private final double mixVariance;

    /** Scales the level that is given back, so that least squares finds that variance for it. */
    private final double stretch;

    private Panel(String name, Regression raw, double[] mix, GroupLevels all, boolean squares) {
        Groups groups = all.groups();
        this.name = name;
        this.raw = raw;
        this.mix = mix;
        this.all = all;
        this.kept = IntStream.range(0, groups.count()).allMatch(group -> groups.size(group) > 1)
                ? null
                : IntStream.range(0, groups.rows())
                        .filter(row -> groups.size(groups.code(row)) > 1)
                        .toArray();
        this.fitted = kept == null && squares
                ? all
                : new GroupLevels(kept == null ? groups : groups.select(kept), all.rho(), null);
        double variance = 0;
        double information = 0;
        for (int group = 0; group < mix.length; group++) {
            variance += mix[group] * mix[group] / all.unweightedInformation(group);
            information += groups.size(group) > 1 ? all.unweightedInformation(group) : 0;
        }
        this.mixVariance = variance;
        // Lad moves the intercept to the residuals' median, and a stretch would magnify that move.
        this.stretch = squares ? 1 / Math.sqrt(variance * information) : 1;
    }

    /**
     * @param name the column that gives the groups
     * @param raw its columns must make a constant
     * @param mix each group's share in the fixed part
     */
    public static Panel of(String name, Regression raw, Groups groups, double[] mix) {
        return new Panel(name, raw, mix, new GroupLevels(groups, 0, null), true);
    }

    /** The same groups for other data, which has only these of the table's rows. */
    Panel over(Regression data, int[] rows) {
        Groups groups = all.groups().select(rows);
        double[] shares = IntStream.range(0, groups.count())
                .mapToDouble(group -> (double) groups.size(group) / rows.length)
                .toArray();
        return of(name, data, groups, shares);
    }

    Panel filtered(double rho) {
        return new Panel(name, raw, mix, new GroupLevels(all.groups(), rho, null), true);
    }

    /** The same with levels that outliers do not move, for lad. The design must be that of {@link #regression}. */
    public Panel resistant(Design design, Job job) {
        double[] weights = spread(OutlierWeights.of(design, fitted, job), 1);
        return new Panel(name, raw, mix, new GroupLevels(all.groups(), all.rho(), weights), false);
    }

    public Regression regression(Job job) {
        int size = raw.parameters();
        double[][] columns = new double[size + 1][];
        job.crew().forEach(size + 1, 8L * raw.rows() * size, (lane, j) -> {
            job.checkpoint();
            columns[j] = transform(j < size ? raw.columns()[j] : raw.outcomes());
        });
        List<int[]> rare = raw.rare().stream()
                .map(rows -> kept == null
                        ? rows
                        : Arrays.stream(rows)
                                .map(row -> Arrays.binarySearch(kept, row))
                                .filter(row -> row >= 0)
                                .toArray())
                .filter(rows -> rows.length > 0)
                .toList();
        return new Regression(
                raw.labels(), Arrays.copyOf(columns, size), columns[size], raw.nuisance(), all.rho(), rare, this);
    }

    /** The groups of the regression's rows. */
    public Groups groups() {
        return fitted.groups();
    }

    /** The groups of all the table's rows. */
    Groups allGroups() {
        return all.groups();
    }

    /** The data before the transformation. */
    public Regression raw() {
        return raw;
    }

    /** Whether the region depends on the level: it holds the intercept, or the amounts that stand for one. */
    public boolean levelInRegion() {
        return !raw.intercept() || raw.names().contains(Regression.FIXED);
    }

    /** What the transformation makes of a column of ones. */
    public double[] constant() {
        double[] constant = new double[groups().rows()];
        Arrays.setAll(constant, row -> stretch * fitted.unit(row));
        return constant;
    }

    /**
     * The variance that the errors give to the mix's level: the greater of what this scale implies and of what the
     * residuals show, which allows for uneven errors and for outliers in groups too small to reveal them.
     */
    public double levelVariance(Fit fit, double scale) {
        double[] residuals = spread(fit.residuals(), 0);
        double[] influences = all.influences();
        double shown = 0;
        for (int row = 0; row < residuals.length; row++) {
            int group = all.groups().code(row);
            double share = mix[group] * influences[row];
            shown += share
                    * share
                    * (all.groups().size(group) == 1
                            ? fit.residualSquares() / fit.data().degreesOfFreedom()
                            : residuals[row] * residuals[row] / all.varianceLeft(row));
        }
        return Math.max(shown, scale * scale * mixVariance);
    }

    /** The errors of the table's rows, from the regression's residuals, which may be overwritten. */
    double[] errors(double[] residuals) {
        return spread(fitted.unfilter(residuals), 0);
    }

    /** A column of the table as a further column of the regression, with no level in any group. */
    double[] within(double[] column) {
        return fitted.remove(fitted.filter(kept == null ? column : Vectors.pick(column, kept)));
    }

    GroupLevels levels() {
        return fitted;
    }

    String name() {
        return name;
    }

    private double[] transform(double[] column) {
        double[] filtered = all.filter(column);
        double[] levels = all.of(filtered);
        double common = stretch * Vectors.dot(mix, levels);
        for (int group = 0; group < levels.length; group++) {
            levels[group] -= common;
        }
        all.subtract(levels, filtered);
        return kept == null ? filtered : Vectors.pick(filtered, kept);
    }

    /** One value for each row of the table, from one for each row of the regression. */
    private double[] spread(double[] values, double alone) {
        if (kept == null) {
            return values;
        }
        double[] spread = new double[raw.rows()];
        Arrays.fill(spread, alone);
        for (int row = 0; row < kept.length; row++) {
            spread[kept[row]] = values[row];
        }
        return spread;
    }
}
