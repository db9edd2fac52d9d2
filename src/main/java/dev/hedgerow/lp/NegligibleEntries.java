package dev.hedgerow.lp;

import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the entries of a program that are too small to matter, such as 1e-16 where zero was meant. Units
 * that were chosen to make them look ordinary would hide everything else from the solver.
 *
 * <p>A small entry may also belong to a variable that is measured in tiny units. So it counts as negligible only if it
 * is still small in the units that the rest of the program suggests.
 */
public final class NegligibleEntries {
    private NegligibleEntries() {}

    /**
     * The program's rows, with zero for each entry that is mere rounding. If kept, such an entry could decide
     * the answer: at an amount of 1e16, or in a row whose other terms are all zero. It stays where the variable's bounds
     * are far enough for it to show in the row.
     */
    public static List<Constraint> withoutRounding(LinearProgram program, double[] typicalCosts) {
        List<Constraint> rows = program.constraints();
        List<Constraint> clear = removed(program, ScalingHints.of(typicalCosts));
        double ordinaryCost =
                Tolerances.TINY_COST * Arrays.stream(typicalCosts).max().orElse(0);
        List<Constraint> kept = new ArrayList<>();
        for (Constraint row : rows) {
            Constraint cleared = clear.get(kept.size());
            double largest = row.largestCoefficient();
            kept.add(without(row, term -> {
                double size = Math.abs(row.coefficient(term));
                if (size == 0 || size > Tolerances.ENTRY_ROUNDING * largest) {
                    return false;
                }
                double reach = program.variables().get(row.column(term)).reach();
                double cost = typicalCosts[row.column(term)];
                boolean negligible = cleared.coefficient(term) == 0;
                return Double.isFinite(reach)
                        ? negligible && size * reach <= Tolerances.INVISIBLE_TERM * largest
                        : negligible || (size <= Tolerances.ENTRY_ROUNDING && (cost == 0 || cost > ordinaryCost));
            }));
        }
        return List.copyOf(kept);
    }

    /** The program's rows, with zero for each negligible entry. */
    static List<Constraint> removed(LinearProgram program, ScalingHints hints) {
        List<Variable> variables = program.variables();
        List<Constraint> rows = program.constraints();
        List<Constraint> clear = hints.everyEntry()
                ? rows
                : rows.stream().map(row -> withoutSuspects(row, variables)).toList();
        if (clear.equals(rows)) {
            return rows;
        }
        Scaling units = new Scaling(variables, clear, hints);
        BitSet sized = sizedColumns(variables, clear, hints.costs());
        return IntStream.range(0, rows.size())
                .mapToObj(i -> {
                    Constraint row = rows.get(i);
                    double limit = Tolerances.NEGLIGIBLE_ENTRY * units.rowUnit(i);
                    return without(
                            row,
                            term -> clear.get(i).coefficient(term) == 0
                                    && sized.get(row.column(term))
                                    && Math.abs(row.coefficient(term)) * units.columnUnit(row.column(term)) <= limit);
                })
                .toList();
    }

    private static Constraint withoutSuspects(Constraint row, List<Variable> variables) {
        double largest = Tolerances.SUSPECT_ENTRY * row.largestCoefficient();
        double nearest = Math.min(Math.abs(row.lower()), Math.abs(row.upper()));
        double limit = Double.isFinite(nearest) ? Tolerances.SUSPECT_ENTRY * nearest : 0;
        return without(row, term -> {
            double size = Math.abs(row.coefficient(term));
            double reach = variables.get(row.column(term)).reach();
            return size > 0 && (size <= largest || size * reach < limit);
        });
    }

    /** The columns whose unit follows from a cost, a bound or another entry. */
    private static BitSet sizedColumns(List<Variable> variables, List<Constraint> rows, double[] costs) {
        BitSet sized = new BitSet();
        for (int j = 0; j < costs.length; j++) {
            sized.set(j, costs[j] != 0 || Double.isFinite(variables.get(j).reach()));
        }
        for (Constraint row : rows) {
            IntStream.range(0, row.size())
                    .filter(term -> row.coefficient(term) != 0)
                    .forEach(term -> sized.set(row.column(term)));
        }
        return sized;
    }

    private static Constraint without(Constraint row, IntPredicate dropped) {
        int first = 0;
        while (first < row.size() && !dropped.test(first)) {
            first++;
        }
        if (first == row.size()) {
            return row;
        }
        int[] columns = IntStream.range(0, row.size()).map(row::column).toArray();
        double[] coefficients = new double[row.size()];
        Arrays.setAll(coefficients, term -> dropped.test(term) ? 0 : row.coefficient(term));
        return new Constraint(row.name(), columns, coefficients, row.lower(), row.upper());
    }
}
