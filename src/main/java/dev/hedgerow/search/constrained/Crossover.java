package dev.hedgerow.search.constrained;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.UncertainLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where many plans are equally good, an interior-point solver returns one in their midst: a spare variable may have any
 * value. This moves the variables that no region involves to a vertex, as an LP solver would give them.
 */
final class Crossover {
    private Crossover() {}

    /** A plan that meets the same limits, and is worth no less. */
    static double[] toVertex(Problem problem, double[] x, Job job) {
        List<Variable> variables = new ArrayList<>(problem.program().variables());
        Stream.concat(Stream.of(problem.columns()), problem.limits().stream().map(UncertainLimit::places))
                .flatMapToInt(Arrays::stream)
                .distinct()
                .forEach(j -> variables.set(j, variables.get(j).between(x[j], x[j])));
        boolean[] loose = new boolean[x.length];
        int count = 0;
        for (int j = 0; j < x.length; j++) {
            loose[j] = x[j] != 0
                    && x[j] > variables.get(j).lower()
                    && x[j] < variables.get(j).upper();
            count += loose[j] ? 1 : 0;
        }
        if (count == 0) {
            return x;
        }
        // With the uncertain variables fixed, each limit is the row at its worst point.
        List<Constraint> rows = new ArrayList<>(problem.program().constraints());
        problem.limits().forEach(limit -> rows.add(limit.at(limit.worstPoint(x))));
        if (areHeld(loose, count, rows, x)) {
            return x;
        }
        LinearProgram rest = new LinearProgram(
                Sense.MAXIMIZE,
                variables,
                rows.stream().map(row -> allowing(row, x)).toList(),
                0);
        try (LpSolver lp = new LpSolver(rest, problem.hints(), job)) {
            return lp.maximize(problem.costsAtCenter()) instanceof Answer.Vertex vertex
                            && problem.admits(vertex.point())
                    ? vertex.point()
                    : x;
        } catch (ArithmeticException beyondPrecision) {
            return x;
        }
    }

    /** Whether each loose variable is in a binding row, and there are as many such rows as loose variables. */
    private static boolean areHeld(boolean[] loose, int count, List<Constraint> rows, double[] x) {
        BitSet held = new BitSet();
        int holding = 0;
        for (Constraint row : rows) {
            boolean holds = false;
            boolean binds = row.breach(x) >= -Tolerances.OVERSHOOT * row.magnitude(x);
            for (int term = 0; term < row.size() && binds; term++) {
                if (loose[row.column(term)]) {
                    held.set(row.column(term));
                    holds = true;
                }
            }
            holding += holds ? 1 : 0;
        }
        return held.cardinality() == count && holding >= count;
    }

    /** The plan may miss a row by the solver's error, and must stay feasible here. */
    private static Constraint allowing(Constraint row, double[] x) {
        double activity = row.activity(x);
        return row.between(Math.min(row.lower(), activity), Math.max(row.upper(), activity));
    }
}
