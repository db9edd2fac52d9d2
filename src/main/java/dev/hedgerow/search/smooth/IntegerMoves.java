package dev.hedgerow.search.smooth;

import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Tolerances;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The neighbours of a plan's integers: one of them a step up or down, or one down and another of the same row up. The second
 * kind changes the choice in a row that takes one of many, however far apart the options' amounts are.
 */
final class IntegerMoves {
    private static final int MOST = 1_000;

    private final List<Variable> variables;
    private final List<Constraint> rows;
    private final List<Constraint> wholeRows;
    private final int[] integers;

    IntegerMoves(LinearProgram program) {
        this.variables = program.variables();
        this.rows = program.constraints();
        this.integers = IntStream.range(0, variables.size())
                .filter(j -> variables.get(j).integer())
                .toArray();
        this.wholeRows = rows.stream()
                .filter(row -> IntStream.range(0, row.size())
                        .allMatch(term -> variables.get(row.column(term)).integer()))
                .toList();
    }

    /** Those that meet the bounds and the rows of integers alone. */
    List<double[]> around(double[] x) {
        Stream<int[]> single =
                Arrays.stream(integers).boxed().flatMap(j -> Stream.of(new int[] {j, -1}, new int[] {-1, j}));
        Stream<int[]> pairs = rows.stream().flatMap(row -> {
            int[] members = IntStream.range(0, row.size())
                    .map(row::column)
                    .filter(j -> variables.get(j).integer())
                    .toArray();
            return Arrays.stream(members)
                    .filter(down -> x[down] > variables.get(down).lower())
                    .boxed()
                    .flatMap(down ->
                            Arrays.stream(members).filter(up -> up != down).mapToObj(up -> new int[] {up, down}));
        });
        return Stream.concat(single, pairs)
                .filter(move -> (move[0] < 0
                                || x[move[0]] < variables.get(move[0]).upper())
                        && (move[1] < 0 || x[move[1]] > variables.get(move[1]).lower()))
                .map(move -> List.of(move[0], move[1]))
                .distinct()
                .map(move -> moved(x, move.get(0), move.get(1)))
                .filter(next -> wholeRows.stream()
                        .allMatch(row -> row.breach(next) <= Tolerances.VALUE_ROUNDING * row.magnitude(next)))
                .limit(MOST)
                .toList();
    }

    /** The variables with each integer held at its value in x. */
    List<Variable> fixedAt(double[] x) {
        return IntStream.range(0, variables.size())
                .mapToObj(j -> variables.get(j).integer()
                        ? new Variable(
                                variables.get(j).name(),
                                x[j],
                                x[j],
                                variables.get(j).cost(),
                                false)
                        : variables.get(j))
                .toList();
    }

    /** The integers' values alone. */
    List<Double> assignment(double[] x) {
        return Arrays.stream(integers).mapToObj(j -> x[j] + 0.0).toList();
    }

    private static double[] moved(double[] x, int up, int down) {
        double[] next = x.clone();
        IntStream.of(up).filter(j -> j >= 0).forEach(j -> next[j]++);
        IntStream.of(down).filter(j -> j >= 0).forEach(j -> next[j]--);
        return next;
    }
}
