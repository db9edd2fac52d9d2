package dev.hedgerow.lp;

import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Natural units for a program with integers. An integer variable keeps its own unit. The others take the units that
 * {@link Scaling} gives them when the integers' terms count as limits, so that a big M is no worse than a far bound.
 */
final class MipScaling {
    private final Scaling scaling;
    private final double[] rowUnits;
    private final double costUnit;

    MipScaling(LinearProgram program, ScalingHints hints) {
        List<Variable> variables = program.variables();
        List<Constraint> whole = NegligibleEntries.removed(program, hints);
        List<Constraint> rows =
                whole.stream().map(row -> continuousPart(row, variables)).toList();
        List<Variable> pinned = variables.stream()
                .map(variable -> variable.integer() ? variable.between(0, 1) : variable)
                .toList();
        double[] amounts = IntStream.range(0, hints.amounts().length)
                .mapToDouble(j -> variables.get(j).integer() ? 0 : hints.amount(j))
                .toArray();
        this.scaling = new Scaling(pinned, rows, new ScalingHints(hints.costs(), amounts, true));
        this.rowUnits = new double[rows.size()];
        Arrays.setAll(rowUnits, i -> rows.get(i).size() > 0 ? scaling.rowUnit(i) : leastTerm(whole.get(i)));
        this.costUnit = scaling.costUnit(hints.costs());
    }

    double columnUnit(int column) {
        return scaling.columnUnit(column);
    }

    double rowUnit(int row) {
        return rowUnits[row];
    }

    double costUnit() {
        return costUnit;
    }

    /** The row's continuous terms, between the least and the greatest size among its limits and integer terms. */
    private static Constraint continuousPart(Constraint row, List<Variable> variables) {
        IntPredicate integer = term -> variables.get(row.column(term)).integer();
        int[] terms = IntStream.range(0, row.size())
                .filter(term -> row.coefficient(term) != 0 && !integer.test(term))
                .toArray();
        DoubleStream integerTerms =
                IntStream.range(0, row.size()).filter(integer).mapToDouble(row::coefficient);
        double[] sizes = sizes(DoubleStream.concat(DoubleStream.of(row.lower(), row.upper()), integerTerms));
        return new Constraint(
                row.name(),
                Arrays.stream(terms).map(row::column).toArray(),
                Arrays.stream(terms).mapToDouble(row::coefficient).toArray(),
                sizes.length == 0 ? 0 : sizes[0],
                sizes.length == 0 ? 0 : sizes[sizes.length - 1]);
    }

    /** A step of one in any variable must show in a row of integers, as far as its largest term lets it. */
    private static double leastTerm(Constraint row) {
        double[] sizes = sizes(IntStream.range(0, row.size()).mapToDouble(row::coefficient));
        if (sizes.length == 0) {
            return 1;
        }
        double least = Math.max(sizes[0], sizes[sizes.length - 1] / Tolerances.INTEGER_ROW_RANGE);
        return Math.scalb(1.0, Math.getExponent(least));
    }

    private static double[] sizes(DoubleStream numbers) {
        return numbers.map(Math::abs)
                .filter(size -> size > 0 && Double.isFinite(size))
                .sorted()
                .toArray();
    }
}
