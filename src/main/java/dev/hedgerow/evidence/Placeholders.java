package dev.hedgerow.evidence;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds variables whose column seems to be missing. A model file gives an unknown cost as 0 or 1, so a variable with that
 * cost and no column would be taken at its word: bought for nothing, or counted as worthless.
 */
final class Placeholders {
    private Placeholders() {}

    /** Puts the claim in doubt if such a variable plays the same part in the model as the estimated ones. */
    static void check(LinearProgram model, LinearRow row, Binding binding, Observations table, Job job) {
        List<Variable> variables = row.variables();
        Double placeholder = variables.get(binding.estimated()[0]).cost();
        if (placeholder == null
                || (placeholder != 0 && placeholder != 1)
                || !Arrays.stream(binding.estimated())
                        .allMatch(j -> placeholder.equals(variables.get(j).cost()))) {
            return;
        }
        Set<String> settled = new HashSet<>(table.columns());
        settled.addAll(table.known());
        BitSet suspects = new BitSet();
        for (int j = 0; j < variables.size(); j++) {
            Variable variable = variables.get(j);
            boolean open = !settled.contains(variable.name()) && variable.reach() > 0;
            boolean alike = !variable.integer()
                    || Arrays.stream(binding.estimated())
                            .anyMatch(k -> variables.get(k).integer());
            suspects.set(j, open && alike && placeholder.equals(variable.cost()));
        }
        if (suspects.isEmpty()) {
            return;
        }
        keepPeers(suspects, model, binding.estimated());
        // A constraint that is measured on a few of many variables leaves the others out on purpose.
        if (!suspects.isEmpty()
                && (row.use() != LinearRow.Use.LIMIT
                        || suspects.cardinality() <= binding.names().size())) {
            List<String> names =
                    suspects.stream().mapToObj(j -> variables.get(j).name()).toList();
            String cost = Text.number(placeholder);
            job.warn(
                    "missing_column",
                    "The table has no column for " + Words.list(names) + ", so the model's coefficient of " + cost
                            + " was used, though the variables beside it are estimated. Add the column, or if " + cost
                            + " is right, list it in `known`.");
        }
    }

    /**
     * A peer is added to an estimated variable in some row, as one grain is to another. A helper, such as a total or a stock,
     * is defined by an equality in which it stands against them.
     */
    private static void keepPeers(BitSet suspects, LinearProgram model, int[] places) {
        BitSet estimated = new BitSet();
        Arrays.stream(places).forEach(estimated::set);
        BitSet peers = new BitSet();
        BitSet inRows = new BitSet();
        for (Constraint row : model.constraints()) {
            Set<Double> signs = IntStream.range(0, row.size())
                    .filter(term -> estimated.get(row.column(term)) && row.coefficient(term) != 0)
                    .mapToObj(term -> Math.signum(row.coefficient(term)))
                    .collect(Collectors.toSet());
            for (int term = 0; term < row.size() && row.size() > 1; term++) {
                inRows.set(row.column(term));
                if (signs.contains(Math.signum(row.coefficient(term)))) {
                    peers.set(row.column(term));
                } else if (!signs.isEmpty() && row.coefficient(term) != 0 && row.lower() == row.upper()) {
                    suspects.clear(row.column(term));
                }
            }
        }
        // A variable that shares no row with another cannot be a helper.
        inRows.andNot(peers);
        suspects.andNot(inRows);
    }
}
