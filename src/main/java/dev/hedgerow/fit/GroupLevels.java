package dev.hedgerow.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Fits one level for each group to a column that was filtered by &rho; within the groups. With no &rho; and no weights
 * the levels are the groups' means.
 */
final class GroupLevels {
    /** A group whose weights add up to less has no two ordinary rows. */
    private static final double AGREEING = 2;

    private final Groups groups;
    private final double rho;
    private final double first;
    private final double @Nullable [] weights;

    /** For each group, &Sigma; weight &middot; unit&sup2;. Without weights, a level's variance is &sigma;&sup2; over this. */
    private final double[] information;

    GroupLevels(Groups groups, double rho, double @Nullable [] weights) {
        this.groups = groups;
        this.rho = rho;
        this.first = Math.sqrt(1 - rho * rho);
        this.weights = weights;
        this.information = new double[groups.count()];
        if (weights == null) {
            Arrays.setAll(information, this::unweightedInformation);
        } else {
            for (int row = 0; row < weights.length; row++) {
                information[groups.code(row)] += weights[row] * unit(row) * unit(row);
            }
        }
    }

    Groups groups() {
        return groups;
    }

    double rho() {
        return rho;
    }

    /** What the filter makes of a constant 1 in this row. */
    double unit(int row) {
        return rho == 0 || groups.previous(row) < 0 ? first : 1 - rho;
    }

    double unweightedInformation(int group) {
        return Autoregression.informationOfMean(groups.size(group), rho);
    }

    /**
     * How much of each row's error may be in its group's level. Where no two rows of a group agree, the weights cannot
     * tell which are the outliers, so all count.
     */
    double[] influences() {
        double[] meanWeights = weights == null ? null : groups.means(weights);
        double[] influences = new double[groups.rows()];
        for (int row = 0; row < influences.length; row++) {
            int group = groups.code(row);
            influences[row] =
                    weights == null || meanWeights == null || meanWeights[group] * groups.size(group) < AGREEING
                            ? unit(row) / unweightedInformation(group)
                            : weights[row] * unit(row) / information[group];
        }
        return influences;
    }

    /** The share of an error's variance that is left in its residual. */
    double varianceLeft(int row) {
        return 1 - unit(row) * unit(row) / unweightedInformation(groups.code(row));
    }

    /** The filter of Prais and Winsten within each group, as a new array. */
    double[] filter(double[] column) {
        double[] filtered = column.clone();
        for (int row = 0; row < column.length && rho != 0; row++) {
            int before = groups.previous(row);
            filtered[row] = before < 0 ? first * column[row] : column[row] - rho * column[before];
        }
        return filtered;
    }

    /** Undoes the filter, in place. */
    double[] unfilter(double[] column) {
        for (int row = 0; row < column.length && rho != 0; row++) {
            int before = groups.previous(row);
            column[row] = before < 0 ? column[row] / first : column[row] + rho * column[before];
        }
        return column;
    }

    double[] of(double[] filtered) {
        if (rho == 0 && weights == null) {
            return groups.means(filtered);
        }
        double[] levels = new double[groups.count()];
        for (int row = 0; row < filtered.length; row++) {
            levels[groups.code(row)] += (weights == null ? 1 : weights[row]) * unit(row) * filtered[row];
        }
        Arrays.setAll(levels, group -> levels[group] / information[group]);
        return levels;
    }

    /** Takes these levels off a filtered column, in place, and returns it. */
    double[] subtract(double[] levels, double[] filtered) {
        for (int row = 0; row < filtered.length; row++) {
            filtered[row] -= unit(row) * levels[groups.code(row)];
        }
        return filtered;
    }

    /** Takes its own levels off a filtered column, in place, and returns it. */
    double[] remove(double[] filtered) {
        return subtract(of(filtered), filtered);
    }
}
