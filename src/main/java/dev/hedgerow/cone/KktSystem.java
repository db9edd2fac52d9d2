package dev.hedgerow.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Solves A'z = p and Ax - Hz = q, the system behind each Newton step.
 *
 * <p>The z of bounds and of second-order cones follow from x, so they are eliminated first. What is left has an unknown
 * for each variable and each other row, and is quasi-definite once its diagonal is moved a little from zero. Iterative
 * refinement against the exact system takes that change out again.
 */
final class KktSystem {
    private static final double REGULARISATION = 1e-9;
    private static final int MOST_PASSES = 8;

    /** A pass that leaves more than this share of the error is the last. */
    private static final double SLOW = 0.5;

    private final SparseRows matrix;
    private final Cones cones;
    private final Runnable checkpoint;
    private final int width;

    /** The inequalities with one entry, and the other linear rows. */
    private final int[] bounds;

    private final int[] kept;

    /** The place in the factor of each variable, and then of each kept row. */
    private final int[] placeOf;

    /** By place, the entries of the kept rows that lie below the diagonal. */
    private final SparseRows below;

    private final ConeBlock[] blocks;

    /** By place, each block that has a column there, followed by that column's number in the block. */
    private final int[][] blockColumns;

    private final QuasiDefiniteLdl factor;
    private final double[] diagonal;
    private final double[] reduced;
    private final double[] step;
    private final double[] stepProduct;

    /** A solution, with Ax. */
    static final class Solution {
        final double[] x;
        final double[] z;
        final double[] product;

        Solution(ConeProgram program) {
            x = new double[program.costs.length];
            z = new double[program.limits.length];
            product = new double[z.length];
        }
    }

    KktSystem(ConeProgram program, Cones cones, Runnable checkpoint) {
        this.matrix = program.matrix;
        this.cones = cones;
        this.checkpoint = checkpoint;
        width = program.costs.length;
        IntPredicate isBound = row -> row >= program.equalities && matrix.length(row) == 1;
        bounds = IntStream.range(0, program.linearRows()).filter(isBound).toArray();
        kept = IntStream.range(0, program.linearRows()).filter(isBound.negate()).toArray();
        int size = width + kept.length;
        int[][] cliques = coneColumns(program);
        MinimumDegree.Order order = MinimumDegree.of(edges(), cliques, checkpoint);
        placeOf = new int[size];
        boolean[] positive = new boolean[size];
        for (int place = 0; place < size; place++) {
            placeOf[order.nodes().get(place)] = place;
            positive[place] = order.nodes().get(place) < width;
        }
        below = lowerTriangle();
        int[] scratch = new int[size];
        blocks = new ConeBlock[cliques.length];
        Arrays.setAll(blocks, cone -> new ConeBlock(program, cone, cliques[cone], placeOf, scratch, checkpoint));
        blockColumns = blockColumns();
        factor = new QuasiDefiniteLdl(patterns(order.sparse()), positive);
        diagonal = new double[size];
        reduced = new double[size];
        step = new double[width];
        stepProduct = new double[matrix.rows()];
    }

    private int[][] coneColumns(ConeProgram program) {
        int[][] cliques = new int[program.cones()][];
        int[] marks = new int[width];
        int[] found = new int[width];
        for (int cone = 0; cone < cliques.length; cone++) {
            int count = 0;
            for (int entry = matrix.starts[program.coneStarts[cone]]; entry < matrix.starts[program.coneStarts[cone + 1]]; entry++) {
                if (marks[matrix.columns[entry]] <= cone) {
                    marks[matrix.columns[entry]] = cone + 1;
                    found[count++] = matrix.columns[entry];
                }
            }
            cliques[cone] = Arrays.copyOf(found, count);
        }
        return cliques;
    }

    /** Each entry of a kept row joins that row to a variable. */
    private int[][] edges() {
        int[][] edges = new int[width + kept.length][];
        int[] counts = new int[width];
        for (int k = 0; k < kept.length; k++) {
            edges[width + k] = Arrays.copyOfRange(matrix.columns, matrix.starts[kept[k]], matrix.starts[kept[k] + 1]);
            for (int column : edges[width + k]) {
                counts[column]++;
            }
        }
        for (int column = 0; column < width; column++) {
            edges[column] = new int[counts[column]];
        }
        for (int node = width; node < edges.length; node++) {
            for (int column : edges[node]) {
                edges[column][--counts[column]] = node;
            }
        }
        return edges;
    }

    private SparseRows lowerTriangle() {
        int[] starts = new int[placeOf.length + 1];
        for (int k = 0; k < kept.length; k++) {
            for (int entry = matrix.starts[kept[k]]; entry < matrix.starts[kept[k] + 1]; entry++) {
                starts[Math.min(placeOf[width + k], placeOf[matrix.columns[entry]])]++;
            }
        }
        for (int place = 1; place < starts.length; place++) {
            starts[place] += starts[place - 1];
        }
        SparseRows lower = new SparseRows(starts, new int[starts[placeOf.length]], new double[starts[placeOf.length]]);
        // Each start is its column's end for now, and moves back as the column fills.
        for (int k = 0; k < kept.length; k++) {
            for (int entry = matrix.starts[kept[k]]; entry < matrix.starts[kept[k] + 1]; entry++) {
                int column = placeOf[matrix.columns[entry]];
                int slot = --starts[Math.min(placeOf[width + k], column)];
                lower.columns[slot] = Math.max(placeOf[width + k], column);
                lower.values[slot] = matrix.values[entry];
            }
        }
        return lower;
    }

    private int[][] blockColumns() {
        int[] counts = new int[placeOf.length];
        for (ConeBlock block : blocks) {
            for (int place : block.places) {
                counts[place] += 2;
            }
        }
        int[][] pairs = new int[counts.length][];
        Arrays.setAll(pairs, place -> new int[counts[place]]);
        for (int cone = 0; cone < blocks.length; cone++) {
            for (int k = 0; k < blocks[cone].places.length; k++) {
                int place = blocks[cone].places[k];
                pairs[place][--counts[place]] = k;
                pairs[place][--counts[place]] = cone;
            }
        }
        return pairs;
    }

    private List<List<int[]>> patterns(int sparse) {
        List<List<int[]>> patterns = new ArrayList<>(sparse);
        for (int place = 0; place < sparse; place++) {
            patterns.add(new ArrayList<>(2));
            patterns.get(place).add(Arrays.copyOfRange(below.columns, below.starts[place], below.starts[place + 1]));
        }
        for (ConeBlock block : blocks) {
            if (block.places.length > 0 && block.places[0] < sparse) {
                patterns.get(block.places[0]).add(block.places);
            }
        }
        return patterns;
    }

    /** Factorises the system for the cones' present scaling. */
    void factor() {
        Arrays.fill(diagonal, REGULARISATION);
        for (int row : bounds) {
            double entry = matrix.values[matrix.starts[row]];
            diagonal[placeOf[matrix.columns[matrix.starts[row]]]] += entry * entry / cones.diagonal(row);
        }
        for (int k = 0; k < kept.length; k++) {
            diagonal[placeOf[width + k]] = -REGULARISATION - cones.diagonal(kept[k]);
        }
        for (ConeBlock block : blocks) {
            block.update(cones);
        }
        factor.factor(this::addColumn, checkpoint);
    }

    private void addColumn(int place, double[] sum) {
        sum[place] += diagonal[place];
        below.addRow(place, 1, sum);
        int[] pairs = blockColumns[place];
        for (int k = 0; k < pairs.length; k += 2) {
            blocks[pairs[k]].addColumn(pairs[k + 1], sum);
        }
    }

    /** Refines until no equation misses by more than the tolerance, or until that stops helping. */
    void solve(double[] p, double[] q, double tolerance, Solution solution) {
        Arrays.fill(solution.x, 0);
        Arrays.fill(solution.z, 0);
        Arrays.fill(solution.product, 0);
        addEliminated(-1, q, solution.z);
        double before = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            double error = residual(p, q, solution);
            if (pass > 0 && (error <= tolerance || !(error < SLOW * before))) {
                return;
            }
            before = pass == 0 ? before : error;
            improve(solution);
        }
    }

    /** Leaves it in {@link #reduced}, and gives its size. The eliminated rows have none. */
    private double residual(double[] p, double[] q, Solution solution) {
        System.arraycopy(p, 0, step, 0, width);
        matrix.addTransposed(-1, solution.z, step);
        for (int column = 0; column < width; column++) {
            reduced[placeOf[column]] = step[column];
        }
        for (int k = 0; k < kept.length; k++) {
            int row = kept[k];
            reduced[placeOf[width + k]] = q[row] - solution.product[row] + cones.diagonal(row) * solution.z[row];
        }
        return Dense.largest(reduced);
    }

    private void improve(Solution solution) {
        factor.solve(reduced);
        for (int column = 0; column < width; column++) {
            step[column] = reduced[placeOf[column]];
        }
        for (int k = 0; k < kept.length; k++) {
            solution.z[kept[k]] += reduced[placeOf[width + k]];
        }
        matrix.times(step, stepProduct);
        Dense.add(solution.x, 1, step);
        Dense.add(solution.product, 1, stepProduct);
        addEliminated(1, stepProduct, solution.z);
    }

    /** Adds the sign times H<sup>-1</sup>v, on the eliminated rows. */
    private void addEliminated(double sign, double[] v, double[] z) {
        for (int row : bounds) {
            z[row] += sign * v[row] / cones.diagonal(row);
        }
        cones.addInverse(sign, v, z);
    }
}
