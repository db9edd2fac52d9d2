package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;

/**
 * The simplex method of Barrodale and Roberts (1973) for min &Sigma; w|e - z'&theta;|, on rows that can be added as it
 * goes. The fit passes through p basic rows. Each step lets go of the one along whose edge the loss falls most steeply,
 * and goes to the lowest point of that line, past any number of sign changes.
 *
 * <p>It starts at &theta; = 0, held there by p artificial rows of no weight, so it needs no starting basis.
 */
final class DeviationSimplex {
    /** A row that changes by less than this share of all rows' change cannot enter the basis. */
    private static final double PIVOT = 1e-9;

    /** A slope below this, times the root of the number of rows, is rounding. */
    private static final double LEVEL = 1e-11;

    private static final int STEPS_PER_ROW = 100;
    private static final int ARTIFICIAL = -1;

    private final Whitened z;
    private final Job job;
    private final Breakpoints breakpoints = new Breakpoints();
    private final double[][] columns;
    /** The inverse of the basic rows: a unit along edge k moves basic row k by one, and no other. */
    private final double[][] edges;

    private final int[] basis;
    private final double[] shift;
    private final double[] direction;
    private final double[] entering;
    /** &Sigma; w sign(residual) z over all rows that are not basic: a move d lowers their loss by pull'd. */
    private final double[] pull;

    private int[] items = new int[0];
    private double[] residuals = new double[0];
    private double[] weights = new double[0];
    private double[] signedWeights = new double[0];
    private double[] changes = new double[0];
    private int size;

    DeviationSimplex(Whitened z, Job job) {
        int parameters = z.parameters();
        this.z = z;
        this.job = job;
        this.columns = new double[parameters][0];
        this.edges = new double[parameters][parameters];
        this.basis = new int[parameters];
        this.shift = new double[parameters];
        this.direction = new double[parameters];
        this.entering = new double[parameters];
        this.pull = new double[parameters];
    }

    /** Starts again with no rows. The pull is that of all rows, whether or not they will be added. */
    void reset(double[] startingPull) {
        size = 0;
        System.arraycopy(startingPull, 0, pull, 0, pull.length);
        Arrays.fill(basis, ARTIFICIAL);
        Vectors.clear(shift, 0, shift.length);
        for (int k = 0; k < edges.length; k++) {
            Vectors.clear(edges[k], 0, edges.length);
            edges[k][k] = 1;
        }
    }

    /** Lets a row change its sign from now on. Its signed weight is the one that the pull has for it. */
    void add(int item, int row, double response, double signedWeight) {
        if (size == items.length) {
            grow();
        }
        double residual = response;
        for (int j = 0; j < columns.length; j++) {
            double entry = z.columns()[j][row];
            columns[j][size] = entry;
            residual -= entry * shift[j];
        }
        items[size] = item;
        residuals[size] = residual;
        weights[size] = Math.abs(signedWeight);
        signedWeights[size] = signedWeight;
        if (residual * signedWeight < 0) {
            resign(size, -signedWeight);
        }
        size++;
    }

    /** Steps to the optimum; false if no added row ends the fall along {@link #direction}. */
    boolean optimise() {
        for (long step = 0; step < (long) STEPS_PER_ROW * (size + basis.length); step++) {
            job.checkpoint();
            int edge = steepestEdge();
            if (edge < 0) {
                return true;
            }
            if (!descend(edge)) {
                return false;
            }
        }
        throw new ArithmeticException("The least-absolute-deviation fit goes round in circles. Try ladSolver irls.");
    }

    double[] shift() {
        return shift;
    }

    double[] direction() {
        return direction;
    }

    /** The shift that passes through the basic rows when the items have these responses. */
    double[] through(double[] responses) {
        double[] basic = new double[basis.length];
        Arrays.setAll(basic, k -> responses[items[basis[k]]]);
        return Vectors.combine(edges, basic, basis.length);
    }

    /** An artificial row must leave even where that gains nothing. */
    private int steepestEdge() {
        int steepest = -1;
        double slope = LEVEL * Math.sqrt(z.rows());
        for (int k = 0; k < edges.length; k++) {
            double descent = Math.abs(Vectors.dot(pull, edges[k])) - basicWeight(k);
            double edgeSlope = descent > 0 ? descent / Vectors.norm(edges[k]) : 0;
            if (edgeSlope > slope) {
                slope = edgeSlope;
                steepest = k;
            } else if (steepest < 0 && basis[k] == ARTIFICIAL) {
                steepest = k;
            }
        }
        return steepest;
    }

    private boolean descend(int edge) {
        double rate = Vectors.dot(pull, edges[edge]);
        double sign = rate < 0 ? -1 : 1;
        for (int j = 0; j < direction.length; j++) {
            direction[j] = sign * edges[edge][j];
        }
        Columns.times(columns, size, direction, changes);
        breakpoints.list(size, residuals, changes, signedWeights, PIVOT * Vectors.norm(direction));
        int lowest = breakpoints.lowest(Math.abs(rate) - basicWeight(edge));
        if (lowest < 0) {
            return false;
        }
        for (int passed = 0; passed < lowest; passed++) {
            int row = breakpoints.row(passed);
            resign(row, -signedWeights[row]);
        }
        int row = breakpoints.row(lowest);
        double step = residuals[row] / changes[row];
        Vectors.add(residuals, -step, changes, 0, size);
        Vectors.add(shift, step, direction);
        if (basis[edge] != ARTIFICIAL) {
            resign(basis[edge], -sign * basicWeight(edge));
        }
        resign(row, 0);
        exchange(edge, row);
        return true;
    }

    private void exchange(int edge, int row) {
        for (int j = 0; j < entering.length; j++) {
            entering[j] = columns[j][row];
        }
        double[] pivotEdge = edges[edge];
        double scale = 1 / Vectors.dot(entering, pivotEdge);
        for (int j = 0; j < pivotEdge.length; j++) {
            pivotEdge[j] *= scale;
        }
        for (int k = 0; k < edges.length; k++) {
            if (k != edge) {
                Vectors.add(edges[k], -Vectors.dot(entering, edges[k]), pivotEdge);
            }
        }
        basis[edge] = row;
    }

    private void resign(int row, double signedWeight) {
        double change = signedWeight - signedWeights[row];
        signedWeights[row] = signedWeight;
        for (int j = 0; j < pull.length; j++) {
            pull[j] += change * columns[j][row];
        }
    }

    private double basicWeight(int k) {
        return basis[k] == ARTIFICIAL ? 0 : weights[basis[k]];
    }

    private void grow() {
        int capacity = Math.min(z.rows(), 2 * size + 64);
        items = Arrays.copyOf(items, capacity);
        residuals = Arrays.copyOf(residuals, capacity);
        weights = Arrays.copyOf(weights, capacity);
        signedWeights = Arrays.copyOf(signedWeights, capacity);
        changes = new double[capacity];
        Arrays.setAll(columns, j -> Arrays.copyOf(columns[j], capacity));
    }
}
