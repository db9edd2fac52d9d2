package dev.hedgerow.cone;

import java.util.Arrays;
import java.util.List;

/**
 * The factorisation LDL' of a symmetric matrix whose pivots have known signs, which exists in any order (Vanderbei). It
 * works column by column. The first columns are sparse, and the last form a dense block, whose loops the JIT vectorises.
 */
final class QuasiDefiniteLdl {
    /** A pivot below this share of its diagonal entry is rounding. */
    private static final double CANCELLED = 1e-15;

    /** Such a pivot is replaced by this multiple, which holds its unknown still. */
    private static final double REPLACEMENT = 1e10;

    private final boolean[] positive;
    private final int sparse;

    /** For each sparse column, its rows below the diagonal in rising order, and L's entries there. */
    private final int[][] rows;

    private final double[][] entries;

    /** For each row, the sparse columns that have an entry in it. */
    private final int[][] updaters;

    /** The dense block's columns, each with a place for all of the block's rows. */
    private final double[][] block;

    private final double[] pivots;
    private final double[] work;
    private final double[] blockWork;
    private final int[] progress;
    private long doubles;

    /** The matrix to factorise. */
    @FunctionalInterface
    interface Columns {
        /** Adds the entries of a column, from the diagonal down. */
        void addColumn(int column, double[] sum);
    }

    /**
     * @param patterns for each sparse column, lists of rows that hold the matrix's entries below the diagonal. A list
     *     that has a clique need be given only at its first column.
     * @param positive the sign of each pivot
     */
    QuasiDefiniteLdl(List<List<int[]>> patterns, boolean[] positive) {
        int size = positive.length;
        this.positive = positive;
        this.sparse = patterns.size();
        requireRoom((long) (size - sparse) * (size - sparse));
        rows = new int[sparse][];
        entries = new double[sparse][];
        updaters = new int[size][];
        block = new double[size - sparse][size - sparse];
        pivots = new double[size];
        work = new double[size];
        blockWork = new double[block.length];
        progress = new int[size];
        findRows(patterns);
        findUpdaters();
    }

    /** A column has the rows of the matrix's own, and those of each earlier column whose first row it is. */
    private void findRows(List<List<int[]>> patterns) {
        int[] marks = new int[pivots.length];
        int[] found = new int[pivots.length];
        for (int column = 0; column < sparse; column++) {
            int count = 0;
            for (int[] pattern : patterns.get(column)) {
                for (int row : pattern) {
                    if (row > column && marks[row] <= column) {
                        marks[row] = column + 1;
                        found[count++] = row;
                    }
                }
            }
            rows[column] = Arrays.copyOf(found, count);
            Arrays.sort(rows[column]);
            requireRoom(2L * count);
            entries[column] = new double[count];
            if (count > 1 && rows[column][0] < sparse) {
                patterns.get(rows[column][0]).add(rows[column]);
            }
        }
    }

    /** A factor can be far larger than its matrix, and must not take the heap from all other work. */
    private void requireRoom(long more) {
        doubles += more;
        if (Double.BYTES * doubles > Runtime.getRuntime().maxMemory() / 3) {
            throw new ArithmeticException(
                    "The cone solver's factor would take over a third of the heap. Give Java more with -Xmx.");
        }
    }

    private void findUpdaters() {
        int[] counts = new int[pivots.length];
        for (int[] own : rows) {
            for (int row : own) {
                counts[row]++;
            }
        }
        Arrays.setAll(updaters, row -> new int[counts[row]]);
        for (int column = sparse - 1; column >= 0; column--) {
            for (int row : rows[column]) {
                updaters[row][--counts[row]] = column;
            }
        }
    }

    void factor(Columns matrix, Runnable checkpoint) {
        Arrays.fill(progress, 0);
        for (int column = 0; column < pivots.length; column++) {
            matrix.addColumn(column, work);
            double diagonal = work[column];
            subtractSparse(column);
            if (column < sparse) {
                finishSparse(column, diagonal);
            } else {
                finishDense(column - sparse, diagonal);
            }
            if (column % 64 == 63) {
                checkpoint.run();
            }
        }
    }

    private void subtractSparse(int column) {
        for (int earlier : updaters[column]) {
            int[] places = rows[earlier];
            double[] values = entries[earlier];
            int from = progress[earlier]++;
            double factor = values[from] * pivots[earlier];
            for (int k = from; k < places.length; k++) {
                work[places[k]] -= factor * values[k];
            }
        }
    }

    private void finishSparse(int column, double diagonal) {
        double inverse = 1 / setPivot(column, work[column], diagonal);
        work[column] = 0;
        int[] places = rows[column];
        for (int k = 0; k < places.length; k++) {
            entries[column][k] = work[places[k]] * inverse;
            work[places[k]] = 0;
        }
    }

    private void finishDense(int place, double diagonal) {
        double[] column = block[place];
        System.arraycopy(work, sparse + place, column, place, block.length - place);
        Arrays.fill(work, sparse + place, work.length, 0);
        int earlier = 0;
        for (; earlier + 4 <= place; earlier += 4) {
            subtractFour(column, place, earlier);
        }
        for (; earlier < place; earlier++) {
            Dense.add(column, -block[earlier][place] * pivots[sparse + earlier], block[earlier], place, column.length);
        }
        Dense.scale(column, 1 / setPivot(sparse + place, column[place], diagonal));
    }

    /** Four columns in one pass load and store the sum a quarter as often. */
    private void subtractFour(double[] column, int place, int first) {
        double[] a = block[first];
        double[] b = block[first + 1];
        double[] c = block[first + 2];
        double[] d = block[first + 3];
        double aTimes = a[place] * pivots[sparse + first];
        double bTimes = b[place] * pivots[sparse + first + 1];
        double cTimes = c[place] * pivots[sparse + first + 2];
        double dTimes = d[place] * pivots[sparse + first + 3];
        for (int row = place; row < column.length; row++) {
            column[row] -= aTimes * a[row] + bTimes * b[row] + cTimes * c[row] + dTimes * d[row];
        }
    }

    private double setPivot(int column, double pivot, double diagonal) {
        double sign = positive[column] ? 1 : -1;
        double size = Math.abs(diagonal);
        pivots[column] = sign * pivot > CANCELLED * size ? pivot : sign * REPLACEMENT * Math.max(size, Math.abs(pivot));
        return pivots[column];
    }

    /** Overwrites a right-hand side with its solution. */
    void solve(double[] v) {
        for (int column = 0; column < sparse; column++) {
            int[] places = rows[column];
            double[] values = entries[column];
            double known = v[column];
            for (int k = 0; k < places.length; k++) {
                v[places[k]] -= known * values[k];
            }
        }
        solveBlock(v);
        for (int column = sparse - 1; column >= 0; column--) {
            int[] places = rows[column];
            double[] values = entries[column];
            double sum = v[column] / pivots[column];
            for (int k = 0; k < places.length; k++) {
                sum -= values[k] * v[places[k]];
            }
            v[column] = sum;
        }
    }

    private void solveBlock(double[] v) {
        int size = block.length;
        System.arraycopy(v, sparse, blockWork, 0, size);
        for (int place = 0; place < size; place++) {
            Dense.add(blockWork, -blockWork[place], block[place], place + 1, size);
        }
        for (int place = size - 1; place >= 0; place--) {
            blockWork[place] =
                    blockWork[place] / pivots[sparse + place] - Dense.dot(block[place], blockWork, place + 1, size);
        }
        System.arraycopy(blockWork, 0, v, sparse, size);
    }
}
