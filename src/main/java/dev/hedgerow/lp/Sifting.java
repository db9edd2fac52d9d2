package dev.hedgerow.lp;

import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Chooses which columns an LP solver holds, where most have no cost and stay at zero, as the weights of a long table's
 * rows do. Such a column joins only once the prices show that it would gain, so the solver's program stays small.
 */
final class Sifting {
    /** Fewer idle columns than this, and than this many for each row, are all held. */
    private static final int FEWEST = 1_000;

    private static final int FEWEST_PER_ROW = 5;
    private static final int BATCH = 40;

    private final LinearProgram program;
    private final Scaling scaling;
    private final BitSet waiting = new BitSet();

    Sifting(LinearProgram program, Scaling scaling) {
        this.program = program;
        this.scaling = scaling;
        for (int j = 0; j < program.variables().size(); j++) {
            Variable variable = program.variables().get(j);
            waiting.set(j, variable.lower() == 0 && Double.isFinite(variable.upper()) && scaling.isCostless(j));
        }
        if (waiting.cardinality()
                < FEWEST + FEWEST_PER_ROW * program.constraints().size()) {
            waiting.clear();
        }
    }

    boolean waits(int column) {
        return waiting.get(column);
    }

    boolean anyWaits() {
        return !waiting.isEmpty();
    }

    /** Takes the waiting columns that gain most at these prices; none if the prices are optimal for all. */
    BitSet takeBest(double[] prices) {
        double[] gains = new double[program.variables().size()];
        double[] terms = new double[gains.length];
        for (int i = 0; i < program.constraints().size(); i++) {
            Constraint row = program.constraints().get(i);
            for (int term = 0; prices[i] != 0 && term < row.size(); term++) {
                double worth = prices[i] * row.coefficient(term);
                gains[row.column(term)] -= worth;
                terms[row.column(term)] += Math.abs(worth);
            }
        }
        PriorityQueue<Integer> best = new PriorityQueue<>(Comparator.comparingDouble(j -> gains[j]));
        for (int j = waiting.nextSetBit(0); j >= 0; j = waiting.nextSetBit(j + 1)) {
            double upper = program.variables().get(j).upper();
            boolean gainful = gains[j] > Tolerances.SIFTING_GAIN * terms[j] && upper > 0;
            gains[j] *= Math.min(scaling.columnUnit(j), upper);
            if (gainful && (best.size() < BATCH || gains[j] > gains[best.element()])) {
                best.add(j);
                if (best.size() > BATCH) {
                    best.remove();
                }
            }
        }
        BitSet taken = new BitSet();
        best.forEach(taken::set);
        waiting.andNot(taken);
        return taken;
    }
}
