package dev.hedgerow.cone;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Minimise c'x, where Ax + s = b and s lies in a product of cones. The rows come in this order: equalities (s = 0),
 * inequalities (s &ge; 0), and second-order cones, in each of which the first entry of s is at least the length of the rest.
 *
 * <p>The solver treats a second-order cone as dense over all columns that its rows use.
 */
public final class ConeProgram {
    final double[] costs;
    final SparseRows matrix;
    final double[] limits;
    final int equalities;

    /** The first row of each second-order cone, and then the number of rows. */
    final int[] coneStarts;

    ConeProgram(double[] costs, SparseRows matrix, double[] limits, int equalities, int[] coneStarts) {
        this.costs = costs;
        this.matrix = matrix;
        this.limits = limits;
        this.equalities = equalities;
        this.coneStarts = coneStarts;
    }

    /** The number of equalities and inequalities. */
    int linearRows() {
        return coneStarts[0];
    }

    /** Whether a row is a linear inequality on one variable. */
    boolean isBound(int row) {
        return row >= equalities && row < linearRows() && matrix.length(row) == 1;
    }

    int cones() {
        return coneStarts.length - 1;
    }

    /** Takes the rows in their order. A row is its terms, and then one of the calls that end it, which gives its place. */
    public static final class Builder {
        private final IntStream.Builder starts = IntStream.builder().add(0);
        private final DoubleStream.Builder limits = DoubleStream.builder();
        private final IntStream.Builder coneStarts = IntStream.builder();
        private int[] columns = new int[64];
        private double[] values = new double[64];
        private int entries;
        private int rows;
        private int equalities;
        private boolean inCones;

        /** A row may name a column only once. */
        public Builder term(int column, double value) {
            if (entries == columns.length) {
                columns = Arrays.copyOf(columns, 2 * entries);
                values = Arrays.copyOf(values, 2 * entries);
            }
            columns[entries] = column;
            values[entries] = value;
            entries += value == 0 ? 0 : 1;
            return this;
        }

        public int equalTo(double limit) {
            requireOrder(equalities++ == rows);
            return endRow(limit);
        }

        public int atMost(double limit) {
            requireOrder(!inCones);
            return endRow(limit);
        }

        /** Starts a cone: the limit less the terms is at least the length of the rows that follow. */
        public int coneHead(double limit) {
            inCones = true;
            coneStarts.add(rows);
            return endRow(limit);
        }

        /** The limit less the terms is one more entry of the last cone. */
        public int coneTail(double limit) {
            requireOrder(inCones);
            return endRow(limit);
        }

        /** @param costs one for each column */
        public ConeProgram minimizing(double[] costs) {
            return new ConeProgram(
                    costs,
                    new SparseRows(starts.build().toArray(), columns, Arrays.copyOf(values, entries)),
                    limits.build().toArray(),
                    equalities,
                    coneStarts.add(rows).build().toArray());
        }

        private int endRow(double limit) {
            starts.add(entries);
            limits.add(limit);
            return rows++;
        }

        private static void requireOrder(boolean kept) {
            if (!kept) {
                throw new IllegalStateException("Equalities come first, then inequalities, and then cones.");
            }
        }
    }
}
