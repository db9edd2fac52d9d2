package dev.hedgerow.lp;

import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.util.Arrays;
import java.util.List;

/**
 * Natural units for a program's variables and rows, all powers of two so that changing to them loses nothing.
 *
 * <p>A solver's tolerances are absolute. Its own scaling looks at the matrix alone, so it can overlook a cost of 1e-9
 * on a variable that runs to 1e9. These units balance the matrix (Curtis and Reid), and then bring the limits of each
 * independent block of it to about one.
 */
final class Scaling {
    private static final int PASSES = 8;

    private final double[] columnUnits;
    private final double[] rowUnits;
    private final double[] typicalCosts;

    Scaling(LinearProgram program, ScalingHints hints) {
        this(program.variables(), NegligibleEntries.removed(program, hints), hints);
    }

    /** Every entry of these rows steers the units. */
    Scaling(List<Variable> variables, List<Constraint> rows, ScalingHints hints) {
        this.typicalCosts = hints.costs();
        double[] columnLogs = new double[variables.size()];
        double[] rowLogs = new double[rows.size()];
        for (int pass = 0; pass < PASSES; pass++) {
            balance(rows, columnLogs, rowLogs);
        }
        int[] blocks = blocks(variables.size(), rows);
        double[] shifts = shiftsByLimits(variables, rows, blocks, columnLogs, rowLogs);
        shiftConesByCosts(shifts, blocks, columnLogs, typicalCosts);
        Arrays.setAll(columnLogs, j -> columnLogs[j] + shifts[blocks[j]]);
        Arrays.setAll(rowLogs, i -> rowLogs[i] + shifts[blocks[columnLogs.length + i]]);
        columnUnits = powersOfTwo(columnLogs);
        rowUnits = powersOfTwo(rowLogs);
        if (hints.amounts().length > 0) {
            followAmounts(rows, hints);
        }
    }

    /** Raises each unit to the size that its variable, or its row's largest term, had in an earlier solve. */
    private void followAmounts(List<Constraint> rows, ScalingHints hints) {
        Arrays.setAll(columnUnits, j -> atLeast(columnUnits[j], hints.amount(j)));
        for (int i = 0; i < rowUnits.length; i++) {
            Constraint row = rows.get(i);
            for (int term = 0; term < row.size(); term++) {
                rowUnits[i] = atLeast(rowUnits[i], Math.abs(row.coefficient(term)) * hints.amount(row.column(term)));
            }
        }
    }

    private static double atLeast(double unit, double size) {
        return size > unit ? Math.scalb(1.0, Math.getExponent(size)) : unit;
    }

    double columnUnit(int column) {
        return columnUnits[column];
    }

    boolean isCostless(int column) {
        return typicalCosts[column] == 0;
    }

    double rowUnit(int row) {
        return rowUnits[row];
    }

    /** The geometric mean of the costs for one natural unit of each variable, without those that are negligible. */
    double costUnit(double[] costs) {
        double largest = 0;
        for (int j = 0; j < costs.length; j++) {
            largest = Math.max(largest, Math.abs(costs[j]) * columnUnits[j]);
        }
        long exponents = 0;
        int count = 0;
        for (int j = 0; j < costs.length; j++) {
            if (Math.abs(costs[j]) * columnUnits[j] > Tolerances.ROUNDING * largest) {
                exponents += Math.getExponent(costs[j] * columnUnits[j]);
                count++;
            }
        }
        return count == 0 ? 1 : Math.scalb(1.0, (int) (exponents / count));
    }

    /** Gives the entries of each column, and then of each row, a geometric mean of one. */
    private static void balance(List<Constraint> rows, double[] columnLogs, double[] rowLogs) {
        int[] counts = new int[columnLogs.length];
        Arrays.fill(columnLogs, 0);
        for (int i = 0; i < rowLogs.length; i++) {
            Constraint row = rows.get(i);
            for (int term = 0; term < row.size(); term++) {
                if (row.coefficient(term) != 0) {
                    columnLogs[row.column(term)] += rowLogs[i] - Math.getExponent(row.coefficient(term));
                    counts[row.column(term)]++;
                }
            }
        }
        for (int j = 0; j < columnLogs.length; j++) {
            columnLogs[j] /= Math.max(1, counts[j]);
        }
        for (int i = 0; i < rowLogs.length; i++) {
            Constraint row = rows.get(i);
            double sum = 0;
            int count = 0;
            for (int term = 0; term < row.size(); term++) {
                if (row.coefficient(term) != 0) {
                    sum += columnLogs[row.column(term)] + Math.getExponent(row.coefficient(term));
                    count++;
                }
            }
            rowLogs[i] = sum / Math.max(1, count);
        }
    }

    /**
     * The least shift of each block that makes its limits' range hold one, so that a stray 1e9 does no harm; NaN for a
     * cone, whose limits are all zero or absent.
     */
    private static double[] shiftsByLimits(
            List<Variable> variables, List<Constraint> rows, int[] blocks, double[] columnLogs, double[] rowLogs) {
        int columns = columnLogs.length;
        double[] least = new double[blocks.length];
        double[] greatest = new double[blocks.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
        for (int node = 0; node < blocks.length; node++) {
            double log = node < columns ? columnLogs[node] : rowLogs[node - columns];
            for (double limit : limits(variables, rows, node)) {
                if (limit != 0 && Double.isFinite(limit)) {
                    least[blocks[node]] = Math.min(least[blocks[node]], Math.getExponent(limit) - log);
                    greatest[blocks[node]] = Math.max(greatest[blocks[node]], Math.getExponent(limit) - log);
                }
            }
        }
        double[] shifts = new double[blocks.length];
        Arrays.setAll(shifts, b -> least[b] > greatest[b] ? Double.NaN : Math.max(least[b], Math.min(0, greatest[b])));
        return shifts;
    }

    /** A cone has no size of its own, so it takes the one that makes its costs like those of the rest. */
    private static void shiftConesByCosts(double[] shifts, int[] blocks, double[] columnLogs, double[] costs) {
        int rest = blocks.length;
        double[] sums = new double[rest + 1];
        int[] counts = new int[rest + 1];
        for (int j = 0; j < costs.length; j++) {
            if (costs[j] != 0) {
                boolean cone = Double.isNaN(shifts[blocks[j]]);
                int group = cone ? blocks[j] : rest;
                sums[group] += Math.getExponent(costs[j]) + columnLogs[j] + (cone ? 0 : shifts[blocks[j]]);
                counts[group]++;
            }
        }
        for (int b = 0; b < rest; b++) {
            if (Double.isNaN(shifts[b])) {
                shifts[b] = counts[b] == 0 ? 0 : sums[rest] / Math.max(1, counts[rest]) - sums[b] / counts[b];
            }
        }
    }

    private static double[] limits(List<Variable> variables, List<Constraint> rows, int node) {
        if (node < variables.size()) {
            Variable variable = variables.get(node);
            return new double[] {variable.lower(), variable.upper()};
        }
        Constraint row = rows.get(node - variables.size());
        return new double[] {row.lower(), row.upper()};
    }

    /** For each column and then each row, the one that stands for all that are linked to it. */
    private static int[] blocks(int columns, List<Constraint> rows) {
        int[] parents = new int[columns + rows.size()];
        Arrays.setAll(parents, node -> node);
        for (int node = columns; node < parents.length; node++) {
            Constraint row = rows.get(node - columns);
            for (int term = 0; term < row.size(); term++) {
                if (row.coefficient(term) != 0) {
                    parents[root(parents, row.column(term))] = node;
                }
            }
        }
        Arrays.setAll(parents, node -> root(parents, node));
        return parents;
    }

    private static int root(int[] parents, int start) {
        int node = start;
        while (parents[node] != node) {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        return node;
    }

    private static double[] powersOfTwo(double[] logs) {
        double[] powers = new double[logs.length];
        Arrays.setAll(powers, i -> Math.scalb(1.0, (int) Math.rint(logs[i])));
        return powers;
    }
}
