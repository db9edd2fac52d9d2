package dev.hedgerow.format.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the rows that are a sum or a statistic of a block of others, whatever their labels say. Every column must agree,
 * and by more than chance would explain; a row that stands out in another way needs less of that evidence.
 */
final class Summaries {
    /** A run of statistics above or below a table is no longer than this. */
    private static final int EDGE = 16;
    /** A total may take in the blocks of so many subtotals. */
    private static final int STARTS = 32;
    /** The chance of a coincidence that is let through: for a row that stands out, one at the edge, and a whole table. */
    private static final double ODD_CHANCE = 1e-2;

    private static final double EDGE_CHANCE = 2e-4;
    private static final double TABLE_CHANCE = 1e-4;
    /** Statistics other than sums and means take a pass over their block, so each row pays for this many visits. */
    private static final int VISITS = 40;

    private final List<Spread> columns;
    private final int rows;
    private final BitSet odd;
    private final BitSet found;
    private boolean upward;
    private long visits;

    /** The sums and counts of each column's values, over the rows before a step. */
    private record Start(int step, int observations, double[] sums, int[] counts) {}

    private Summaries(double[][] values, BitSet odd, BitSet found) {
        this.columns = Arrays.stream(values).map(Spread::of).toList();
        this.rows = values[0].length;
        this.odd = odd;
        this.found = found;
    }

    /**
     * Adds to the rows that are known to be summaries.
     *
     * @param values by column, with NaN where there is no number
     * @param odd the rows that stand out by their label
     */
    static void find(double[][] values, BitSet odd, BitSet known) {
        Summaries summaries = new Summaries(values, odd, known);
        summaries.sweep(false);
        int below = known.cardinality();
        summaries.sweep(true);
        if (known.cardinality() > below) {
            summaries.sweep(false);
        }
    }

    /** Holds each row against the blocks that end just before it. */
    private void sweep(boolean fromBelow) {
        upward = fromBelow;
        visits = (long) VISITS * rows + 100_000;
        Start now = new Start(0, 0, new double[columns.size()], new int[columns.size()]);
        List<Start> starts = new ArrayList<>();
        // Rows at the far edge may be summaries that the other sweep has yet to find.
        List<Start> early = new ArrayList<>();
        int observations = 0;
        BitSet described = new BitSet();
        for (int step = 0; step < rows; step++) {
            boolean follows = step > 0 && found.get(row(step - 1));
            if (step < EDGE || follows || odd.get(row(step - 1))) {
                (step < EDGE && step > 0 && !follows ? early : starts)
                        .add(new Start(
                                step,
                                observations,
                                now.sums().clone(),
                                now.counts().clone()));
                if (starts.size() > STARTS) {
                    starts.remove(1);
                }
            }
            Start end = new Start(step, observations, now.sums(), now.counts());
            boolean nearEdge = step >= rows - EDGE;
            boolean apart = !found.get(row(step))
                    && !odd.get(row(step))
                    && !follows
                    && nearEdge
                    && !totalsOneOf(starts, end)
                    && !totalsOneOf(early, end);
            if (found.get(row(step))
                    || totalsOneOf(starts, end)
                    || ((nearEdge || step < EDGE * EDGE) && totalsOneOf(early, end))
                    || ((nearEdge || follows || odd.get(row(step))) && describes(starts, end, follows))
                    || (follows && nearEdge && IntStream.range(step, rows).allMatch(later -> odd.get(row(later))))) {
                found.set(row(step));
                described.set(step, apart);
                continue;
            }
            observations++;
            for (int j = 0; j < columns.size(); j++) {
                double value = columns.get(j).values()[row(step)];
                if (!Double.isNaN(value)) {
                    now.sums()[j] += value;
                    now.counts()[j]++;
                }
            }
        }
        // Statistics end a table. With observations beyond it, a row is only the largest so far.
        described.stream()
                .filter(step -> IntStream.range(step, rows)
                                .filter(later -> !found.get(row(later)))
                                .count()
                        > 1)
                .forEach(step -> found.clear(row(step)));
    }

    /** Whether each of the row's cells is its column's sum or mean, over the block from one of the starts. */
    private boolean totalsOneOf(List<Start> starts, Start end) {
        int row = row(end.step());
        for (Start start : starts) {
            boolean whole = start.step() == 0 && end.step() >= rows - EDGE;
            double chance = end.observations() - start.observations() < (odd.get(row) ? 2 : 3) ? Double.NaN : 1;
            for (int j = 0; j < columns.size() && !Double.isNaN(chance); j++) {
                chance *= columns.get(j)
                        .chanceOfTotal(row, end.sums()[j] - start.sums()[j], end.counts()[j] - start.counts()[j]);
            }
            if (chance < (odd.get(row) ? ODD_CHANCE : whole ? EDGE_CHANCE : TABLE_CHANCE / rows) && isNew(start, end)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the row is one statistic of all the rows before it, or of the last block. */
    private boolean describes(List<Start> starts, Start end, boolean follows) {
        int row = row(end.step());
        List<Start> blocks = new ArrayList<>();
        if (end.step() >= rows - EDGE) {
            blocks.add(starts.get(0));
        }
        if (follows || odd.get(row)) {
            starts.stream()
                    .filter(start -> start.observations() + 2 <= end.observations())
                    .reduce((first, later) -> later)
                    .ifPresent(blocks::add);
        }
        for (Start start : blocks) {
            visits -= end.step() - start.step();
            if (visits > 0
                    && Spread.chanceOfStatistic(
                                    columns,
                                    row,
                                    odd.get(row),
                                    action -> block(start, end).forEach(action))
                            < (odd.get(row) ? ODD_CHANCE : follows ? ODD_CHANCE / 10 : EDGE_CHANCE)
                    && isNew(start, end)) {
                return true;
            }
        }
        return false;
    }

    /** An observation that merely repeats another, such as a second idle week, can be the least of its block. */
    private boolean isNew(Start start, Start end) {
        int row = row(end.step());
        return odd.get(row)
                || found.get(row(end.step() - 1))
                || block(start, end)
                        .noneMatch(other ->
                                columns.stream().allMatch(column -> column.values()[other] == column.values()[row]));
    }

    private IntStream block(Start start, Start end) {
        return IntStream.range(start.step(), end.step()).map(this::row).filter(row -> !found.get(row));
    }

    private int row(int step) {
        return upward ? rows - 1 - step : step;
    }
}
