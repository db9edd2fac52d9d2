package dev.hedgerow.lp;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A dense dual simplex for a small program whose variables all have bounds. A solve takes microseconds, where a call
 * to OR-Tools takes tens of them. With bounds on everything, any basis is a start for any costs, and any prices prove
 * a bound. So {@link #bound} is worked out from the program itself, and holds whatever rounding did to the tableau.
 * It is not thread-safe.
 */
public final class BoxedLp {
    private static final int MOST_VARIABLES = 200;
    private static final int MOST_ROWS = 60;

    /** Wider bounds would turn the tolerances into whole units. */
    private static final double WIDEST_INTEGER = 1e4;

    private static final int PIVOTS_PER_COLUMN = 30;
    private static final int PIVOTS_PER_RESTART = 300;

    /** A lower and an upper bound for each variable. Nobody changes the arrays. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Bounds(double[] lower, double[] upper) {}

    private final LinearProgram program;
    private final int variables;
    /** The columns are the variables and then the rows' activities, each in a unit that is its largest size. */
    private final double[] units;

    private final double[][] rows;
    private final double[][] tableau;
    private final int[] basis;
    private final boolean[] basic;
    private final double[] lower;
    private final double[] upper;
    private final double[] values;
    private final double[] costs;
    private final double[] reduced;
    private final double[] proved;
    private double bound;

    /** The rows in use: the program's, and then the cuts. */
    private int height;

    private int pivotsSinceRestart;
    private long work;

    /** @param mostCuts how many rows it can hold beyond the program's */
    public BoxedLp(LinearProgram program, Bounds widest, int mostCuts) {
        this.program = program;
        variables = program.variables().size();
        height = program.constraints().size();
        int mostRows = height + mostCuts;
        int width = variables + mostRows;
        units = new double[variables];
        rows = new double[mostRows][width];
        tableau = new double[mostRows][width];
        basis = new int[mostRows];
        basic = new boolean[width];
        lower = new double[width];
        upper = new double[width];
        values = new double[width];
        costs = new double[width];
        reduced = new double[width];
        proved = new double[width];
        for (int j = 0; j < variables; j++) {
            units[j] = positive(Math.max(Math.abs(widest.lower()[j]), Math.abs(widest.upper()[j])));
        }
        for (int i = 0; i < height; i++) {
            Constraint row = program.constraints().get(i);
            double[] coefficients = new double[variables];
            for (int term = 0; term < row.size(); term++) {
                coefficients[row.column(term)] += row.coefficient(term);
            }
            setRow(i, coefficients, row.lower(), row.upper());
        }
    }

    private void setRow(int i, double[] coefficients, double least, double most) {
        double unit = positive(Vectors.dotOfSizes(coefficients, units));
        for (int j = 0; j < variables; j++) {
            rows[i][j] = -coefficients[j] * units[j] / unit;
        }
        rows[i][variables + i] = 1;
        lower[variables + i] = Math.max(-2, least / unit);
        upper[variables + i] = Math.min(2, most / unit);
    }

    /** The bounds that the program states or that its rows imply; empty if it is too large, or a variable has none. */
    public static Optional<Bounds> boundsOf(LinearProgram program) {
        List<Variable> variables = program.variables();
        if (variables.size() > MOST_VARIABLES || program.constraints().size() > MOST_ROWS) {
            return Optional.empty();
        }
        Bounds bounds = new Bounds(
                variables.stream().mapToDouble(Variable::lower).toArray(),
                variables.stream().mapToDouble(Variable::upper).toArray());
        for (int pass = 0; pass < 2; pass++) {
            for (Constraint row : program.constraints()) {
                imply(row, 1, row.upper(), bounds);
                imply(row, -1, -row.lower(), bounds);
            }
        }
        for (int j = 0; j < variables.size(); j++) {
            boolean whole = variables.get(j).integer();
            bounds.lower()[j] = whole ? Math.ceil(bounds.lower()[j]) : bounds.lower()[j];
            bounds.upper()[j] = whole ? Math.floor(bounds.upper()[j]) : bounds.upper()[j];
            double size = Math.max(Math.abs(bounds.lower()[j]), Math.abs(bounds.upper()[j]));
            if (!(size <= (whole ? WIDEST_INTEGER : Double.MAX_VALUE)) || bounds.lower()[j] > bounds.upper()[j]) {
                return Optional.empty();
            }
        }
        return Optional.of(bounds);
    }

    /** Draws in the bounds by what sign &middot; row &le; limit leaves each variable, and a little more for rounding. */
    private static void imply(Constraint row, int sign, double limit, Bounds bounds) {
        for (int term = 0; term < row.size(); term++) {
            double room = limit;
            double magnitude = Math.abs(limit);
            for (int other = 0; other < row.size(); other++) {
                double coefficient = sign * row.coefficient(other);
                if (other != term && coefficient != 0) {
                    double least = coefficient * (coefficient > 0 ? bounds.lower() : bounds.upper())[row.column(other)];
                    room -= least;
                    magnitude += Math.abs(least);
                }
            }
            double coefficient = sign * row.coefficient(term);
            double reach = (room + Tolerances.BOXED_PIVOT * magnitude) / coefficient;
            int j = row.column(term);
            if (coefficient > 0) {
                bounds.upper()[j] = Math.min(bounds.upper()[j], reach);
            } else if (coefficient < 0) {
                bounds.lower()[j] = Math.max(bounds.lower()[j], reach);
            }
        }
    }

    /** Takes other bounds, and forgets all earlier solves. The cuts stay. */
    public void restart(Bounds bounds) {
        setBounds(bounds);
        resetBasis();
    }

    /** Takes other bounds, and goes on from the last basis unless its pivots may have gathered rounding. */
    public void resume(Bounds bounds) {
        setBounds(bounds);
        if (pivotsSinceRestart > PIVOTS_PER_RESTART) {
            resetBasis();
        }
    }

    private void setBounds(Bounds bounds) {
        for (int j = 0; j < variables; j++) {
            lower[j] = bounds.lower()[j] / units[j];
            upper[j] = bounds.upper()[j] / units[j];
        }
    }

    private void resetBasis() {
        pivotsSinceRestart = 0;
        Arrays.fill(basic, false);
        for (int i = 0; i < height; i++) {
            System.arraycopy(rows[i], 0, tableau[i], 0, values.length);
            basis[i] = variables + i;
            basic[basis[i]] = true;
        }
    }

    /**
     * Adds the row coefficients &middot; x &le; limit. If there is no room, it replaces the cut that the last solve left
     * slackest.
     *
     * @return false if every cut binds, so that none was replaced
     */
    public boolean addCut(double[] coefficients, double limit) {
        if (height < rows.length) {
            basis[height] = variables + height;
            basic[variables + height] = true;
            replaceCut(height++, coefficients, limit);
            return true;
        }
        int slackest = -1;
        double most = 0;
        for (int i = 0; i < height; i++) {
            if (basis[i] >= variables + program.constraints().size()) {
                double slack = upper[basis[i]] + Vectors.dot(tableau[i], values);
                if (slack > most) {
                    slackest = i;
                    most = slack;
                }
            }
        }
        if (slackest >= 0) {
            replaceCut(slackest, coefficients, limit);
        }
        return slackest >= 0;
    }

    /** The old cut's activity is basic in this row of the tableau, so no other row depends on it. */
    private void replaceCut(int place, double[] coefficients, double limit) {
        int cut = basis[place] - variables;
        setRow(cut, coefficients, Double.NEGATIVE_INFINITY, limit);
        System.arraycopy(rows[cut], 0, tableau[place], 0, values.length);
        for (int i = 0; i < height; i++) {
            if (basis[i] < variables) {
                Vectors.add(tableau[place], -rows[cut][basis[i]], tableau[i]);
            }
        }
    }

    /** About how many multiplications all solves have taken: a measure of time that is the same in every run. */
    public long work() {
        return work;
    }

    /** False if it is proved that there is no point. Throws an {@link ArithmeticException} if it cannot tell. */
    public boolean maximize(double[] wanted) {
        for (int j = 0; j < variables; j++) {
            costs[j] = wanted[j] * units[j];
        }
        System.arraycopy(costs, 0, reduced, 0, costs.length);
        for (int i = 0; i < height; i++) {
            Vectors.add(reduced, -costs[basis[i]], tableau[i]);
        }
        for (int j = 0; j < values.length; j++) {
            values[j] = basic[j] ? 0 : reduced[j] > 0 ? upper[j] : lower[j];
        }
        for (int pivots = 0; pivots < PIVOTS_PER_COLUMN * values.length; pivots++) {
            work += (height + 2L) * values.length;
            int leaving = -1;
            double breach = 0;
            for (int i = 0; i < height; i++) {
                double value = -Vectors.dot(tableau[i], values);
                double outside = value - Math.max(lower[basis[i]], Math.min(upper[basis[i]], value));
                if (Math.abs(outside) > Math.max(Tolerances.BOXED_FEASIBILITY, Math.abs(breach))) {
                    leaving = i;
                    breach = outside;
                }
            }
            if (leaving < 0) {
                bound = weakDuality(costs, reduced);
                return true;
            }
            if (!pivot(leaving, Math.signum(breach))) {
                if (weakDuality(new double[costs.length], Vectors.times(Math.signum(breach), tableau[leaving])) < 0) {
                    return false;
                }
                break;
            }
        }
        throw new ArithmeticException("The small LP's rounding hides its answer.");
    }

    /** No point within the bounds is worth more at the last costs. */
    public double bound() {
        return bound;
    }

    /** What the bound gains with each unit of a variable, which it takes at the end where that is best. */
    public double reducedCost(int variable) {
        return proved[variable] / units[variable];
    }

    public double[] point() {
        double[] x = Arrays.copyOf(values, variables);
        for (int i = 0; i < height; i++) {
            int j = basis[i];
            if (j < variables) {
                x[j] = Math.max(lower[j], Math.min(upper[j], -Vectors.dot(tableau[i], values)));
            }
        }
        for (int j = 0; j < variables; j++) {
            x[j] = program.variables().get(j).tidy(x[j] * units[j], Tolerances.ROUNDING * units[j]);
        }
        return x;
    }

    /** False if no column can bring the row's basic one back from this side of its bounds. */
    private boolean pivot(int leaving, double side) {
        double[] row = tableau[leaving];
        int entering = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < row.length; j++) {
            double pull = side * (values[j] == upper[j] ? -row[j] : row[j]);
            if (pull > Tolerances.BOXED_PIVOT
                    && !basic[j]
                    && lower[j] < upper[j]
                    && Math.abs(reduced[j]) < least * pull) {
                entering = j;
                least = Math.abs(reduced[j]) / pull;
            }
        }
        if (entering < 0) {
            return false;
        }
        double scale = 1 / row[entering];
        for (int j = 0; j < row.length; j++) {
            row[j] *= scale;
        }
        for (int i = 0; i < height; i++) {
            double[] other = tableau[i];
            if (other != row && other[entering] != 0) {
                Vectors.add(other, -other[entering], row);
            }
        }
        Vectors.add(reduced, -reduced[entering], row);
        pivotsSinceRestart++;
        int left = basis[leaving];
        values[left] = side > 0 ? upper[left] : lower[left];
        basic[left] = false;
        values[entering] = 0;
        basic[entering] = true;
        basis[leaving] = entering;
        return true;
    }

    /** The bound that the prices prove, which stand in the activities' columns. */
    private double weakDuality(double[] objective, double[] prices) {
        System.arraycopy(objective, 0, proved, 0, proved.length);
        double magnitude = Vectors.sumOfSizes(objective);
        for (int i = 0; i < height; i++) {
            Vectors.add(proved, prices[variables + i], rows[i]);
            magnitude += Math.abs(prices[variables + i]);
        }
        double sum = 0;
        for (int j = 0; j < proved.length; j++) {
            sum += proved[j] * (proved[j] > 0 ? upper[j] : lower[j]);
        }
        return sum + Tolerances.ROUNDING * magnitude;
    }

    private static double positive(double size) {
        return size > 0 ? size : 1;
    }
}
