package dev.hedgerow.lp;

import dev.hedgerow.model.LinearProgram;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What is known of a program's sizes before it is solved, for the choice of its units.
 *
 * @param costs the size, and not the value, that each variable's cost will have
 * @param amounts the size that each variable had in an earlier solve; empty if there was none
 * @param everyEntry whether negligible entries steer the units too
 */
public record ScalingHints(double[] costs, double[] amounts, boolean everyEntry) {
    public static ScalingHints of(double[] costs) {
        return new ScalingHints(costs, new double[0], false);
    }

    public ScalingHints withCosts(double[] others) {
        return new ScalingHints(others, amounts, everyEntry);
    }

    /** The same hints, with each amount at least as large as this point's. */
    public ScalingHints reaching(double[] x) {
        double[] larger = new double[x.length];
        Arrays.setAll(larger, j -> Math.max(amount(j), Math.abs(x[j])));
        return new ScalingHints(costs, larger, everyEntry);
    }

    /** The natural size of each of a program's variables and rows. */
    public record Units(double[] columns, double[] rows) {}

    public Units units(LinearProgram program) {
        Scaling scaling = new Scaling(program, this);
        return new Units(
                IntStream.range(0, program.variables().size())
                        .mapToDouble(scaling::columnUnit)
                        .toArray(),
                IntStream.range(0, program.constraints().size())
                        .mapToDouble(scaling::rowUnit)
                        .toArray());
    }

    double amount(int column) {
        return column < amounts.length ? Math.abs(amounts[column]) : 0;
    }
}
