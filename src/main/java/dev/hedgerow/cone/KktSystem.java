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
 * refinement against the exact system takes that change out again. It keeps its corrections orthogonal, as the generalised
 * conjugate residual method does, so it cannot diverge.
 */
final class KktSystem {
    private static final double REGULARISATION = 1e-8;
    private static final int MOST_PASSES = 8;

    /** A correction must take this share off the squared residual. */
    private static final double LEAST_GAIN = 0.01;

    /** A correction that must be stretched further than this points where the system is singular. */
    private static final double LONGEST_CORRECTION = 1e4;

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
    private final double[] residual;
    private final double[] scratch;

    /** Made as they are needed. Most solves need one or two. */
    private final List<Correction> corrections = new ArrayList<>();

    /** A change to a solution, and what it takes off the residual. */
    private record Correction(Solution change, double[] effect) {}

    /** A solution, with Ax. */
    static final class Solution {
        final double[] x;
        final double[] z;
        final double[] product;

        Solution(int width, int height) {
            x = new double[width];
            z = new double[height];
            product = new double[height];
        }

        void add(double factor, Solution other) {
            Dense.add(x, factor, other.x);
            Dense.add(z, factor, other.z);
            Dense.add(product, factor, other.product);
        }
    }

    KktSystem(ConeProgram program, Cones cones, Runnable checkpoint) {
        this.matrix = program.matrix;
        this.cones = cones;
        this.checkpoint = checkpoint;
        width = program.costs.length;
        IntPredicate isBound = program::isBound;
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
        int[] local = new int[size];
        blocks = new ConeBlock[cliques.length];
        Arrays.setAll(blocks, cone -> new ConeBlock(program, cone, cliques[cone], placeOf, local, checkpoint));
        blockColumns = blockColumns();
        factor = new QuasiDefiniteLdl(patterns(order.sparse()), positive);
        diagonal = new double[size];
        residual = new double[size];
        scratch = new double[width];
    }

    private int[][] coneColumns(ConeProgram program) {
        int[][] cliques = new int[program.cones()][];
        int[] marks = new int[width];
        int[] found = new int[width];
        for (int cone = 0; cone < cliques.length; cone++) {
            int count = 0;
            for (int entry = matrix.starts[program.coneStarts[cone]];
                    entry < matrix.starts[program.coneStarts[cone + 1]];
                    entry++) {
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

    /**
     * Factorises the system for the cones' present scaling.
     *
     * @param primal scales the regularisation of x, and {@code dual} that of z
     */
    void factor(double primal, double dual) {
        Arrays.fill(diagonal, REGULARISATION * primal);
        for (int row : bounds) {
            double entry = matrix.values[matrix.starts[row]];
            diagonal[placeOf[matrix.columns[matrix.starts[row]]]] += entry * entry / cones.diagonal(row);
        }
        for (int k = 0; k < kept.length; k++) {
            diagonal[placeOf[width + k]] = -REGULARISATION * dual - cones.diagonal(kept[k]);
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

    /** Refines until no equation misses by more than the tolerance, or for a few passes. */
    void solve(double[] p, double[] q, double tolerance, Solution solution) {
        Arrays.fill(solution.x, 0);
        Arrays.fill(solution.z, 0);
        Arrays.fill(solution.product, 0);
        addEliminated(-1, q, solution.z);
        apply(solution, residual);
        for (int column = 0; column < width; column++) {
            residual[placeOf[column]] = p[column] - residual[placeOf[column]];
        }
        for (int k = 0; k < kept.length; k++) {
            residual[placeOf[width + k]] = q[kept[k]];
        }
        for (int pass = 0; pass < MOST_PASSES && (pass == 0 || Dense.largest(residual) > tolerance); pass++) {
            Correction next = correction(pass);
            // The first is taken whole: where the system is singular, the regularised solution is the one that leads to
            // a certificate.
            double length = pass == 0 ? 1 : Dense.dot(residual, next.effect) / Dense.dot(next.effect, next.effect);
            boolean helps = length * Dense.dot(residual, next.effect) >= LEAST_GAIN * Dense.dot(residual, residual);
            if (pass > 0 && !(helps && Math.abs(length) <= LONGEST_CORRECTION)) {
                return;
            }
            solution.add(length, next.change);
            Dense.add(residual, -length, next.effect);
        }
    }

    /** What the factor makes of the residual, less its parts along the earlier corrections. */
    private Correction correction(int pass) {
        if (pass == corrections.size()) {
            corrections.add(new Correction(new Solution(width, matrix.rows()), new double[residual.length]));
        }
        Correction next = corrections.get(pass);
        Solution change = next.change;
        System.arraycopy(residual, 0, next.effect, 0, residual.length);
        factor.solve(next.effect);
        Arrays.fill(change.z, 0);
        for (int column = 0; column < width; column++) {
            change.x[column] = next.effect[placeOf[column]];
        }
        for (int k = 0; k < kept.length; k++) {
            change.z[kept[k]] = next.effect[placeOf[width + k]];
        }
        matrix.times(change.x, change.product);
        addEliminated(1, change.product, change.z);
        apply(change, next.effect);
        for (Correction earlier : corrections.subList(Math.min(1, pass), pass)) {
            double along = Dense.dot(next.effect, earlier.effect) / Dense.dot(earlier.effect, earlier.effect);
            change.add(-along, earlier.change);
            Dense.add(next.effect, -along, earlier.effect);
        }
        return next;
    }

    /** Writes the left-hand sides by place. The eliminated rows hold by construction. */
    private void apply(Solution solution, double[] sides) {
        Arrays.fill(scratch, 0);
        matrix.addTransposed(1, solution.z, scratch);
        for (int column = 0; column < width; column++) {
            sides[placeOf[column]] = scratch[column];
        }
        for (int k = 0; k < kept.length; k++) {
            sides[placeOf[width + k]] = solution.product[kept[k]] - cones.diagonal(kept[k]) * solution.z[kept[k]];
        }
    }

    /** Adds the sign times H<sup>-1</sup>v, on the eliminated rows. */
    private void addEliminated(double sign, double[] v, double[] z) {
        for (int row : bounds) {
            z[row] += sign * v[row] / cones.diagonal(row);
        }
        cones.addInverse(sign, v, z);
    }
}
