package dev.hedgerow.format.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that are a sum or a statistic of a block of others, whatever their labels say. Every column must agree.
 * The chance of that is multiplied by the number of places where it could have happened, and rows that support each
 * other, such as a chain of subtotals or a run of statistics, are judged together.
 */
final class SummaryRows {
    /** Rows are left out if a coincidence is less likely than this. */
    private static final double CERTAIN = 1e-6;
    /** Rows are suspect if it is less likely than this. It is also the margin by which a wider reading must win. */
    private static final double SUSPECT = 2e-3;
    /** The most that an unusual label counts for, and what a subtotal before the block does. */
    private static final double HINT = 0.02;
    /** A run of statistics is no longer than this. */
    private static final int RUN = 16;
    /** So many rows before a block may be summaries that are yet to be found. */
    private static final int LEADING = 3;
    /** A total may take in the blocks of so many subtotals. Most rows are held against the first and the latest few. */
    private static final int STARTS = 32;

    private static final int LATEST = 2;
    /** From so many rows on, the rarer layouts that take many passes are not tried. */
    private static final int LONG = 50_000;
    /** Each round finds at least one more level of totals. */
    private static final int ROUNDS = 3;

    private final Spread[] columns;
    private final int rows;
    private final BitSet odd;
    private final double oddChance;
    private final BitSet found;
    private final BitSet suspects = new BitSet();
    /** Rows that look too much like observations to be left out for belonging to a chain. */
    private final BitSet weak = new BitSet();

    private boolean upward;

    /**
     * Where a block may begin.
     *
     * @param chance of the subtotals that lead here; above 1 for a place that is only a guess
     * @param pending those subtotals, while they are not certain
     */
    private record Start(int step, Block block, double chance, List<Integer> pending) {}

    private SummaryRows(double[][] values, BitSet odd, BitSet found) {
        this.columns = Arrays.stream(values).map(Spread::of).toArray(Spread[]::new);
        this.rows = values[0].length;
        this.odd = odd;
        this.oddChance = Math.max(HINT, (double) odd.cardinality() / rows);
        this.found = found;
    }

    /**
     * Adds to the rows that are known to be summaries, and returns the others that may be.
     *
     * @param values by column, with NaN where there is no number
     * @param odd the rows that stand out by their label
     * @param worded the rows whose label holds a word such as "total"
     */
    static BitSet find(double[][] values, BitSet odd, BitSet worded, BitSet known) {
        SummaryRows search = new SummaryRows(values, odd, known);
        int before = -1;
        for (int round = 0; round < ROUNDS && known.cardinality() > before; round++) {
            before = known.cardinality();
            search.fromBothEnds(search::readEnd);
            search.fromBothEnds(search::readSubtotals);
        }
        search.fromBothEnds(search::suspectBesideSummaries);
        search.suspectWorded(worded);
        search.suspects.andNot(known);
        return search.suspects;
    }

    private void fromBothEnds(Runnable search) {
        for (boolean fromBelow : new boolean[] {false, true}) {
            upward = fromBelow;
            search.run();
        }
    }

    /** Looks for a run of statistics that ends the table and describes all of it. */
    private void readEnd() {
        double least = 1;
        double best = 1;
        double[] chosen = {};
        for (int lead = 0; lead <= (rows < LONG ? LEADING : 0); lead++) {
            Block block = blockAt(lead);
            double margin = lead == 0 ? 1 : 1 / SUSPECT;
            for (int step = Math.max(lead + 2, rows - RUN); step < rows; step++) {
                double[] run = runFrom(block, step);
                double chance = margin * jointChance(run);
                // An observation next to the run may fit it by chance, so the shorter run is preferred.
                if (chance < SUSPECT && chance < (run.length < chosen.length ? least / SUSPECT : least)) {
                    least = Math.min(least, chance);
                    best = chance;
                    chosen = run;
                }
            }
        }
        boolean listing = Arrays.stream(chosen).filter(chance -> chance < 0.5).count() >= 3;
        for (int k = 0; k < chosen.length; k++) {
            int row = row(rows - chosen.length + k);
            boolean sure = listing ? !Double.isNaN(chosen[k]) : chosen[k] * labelChance(row) < SUSPECT;
            if (best < CERTAIN && sure) {
                found.set(row);
            } else if (chosen[k] * labelChance(row) < 1) {
                suspects.set(row);
            }
        }
    }

    /** The chance of each row from the step to the end. Empty if one is no statistic and has an ordinary label. */
    private double[] runFrom(Block block, int step) {
        block.growTo(row(step));
        double[] run = IntStream.range(step, rows)
                .mapToDouble(later -> found.get(row(later)) ? 1 : block.chanceOfAny(row(later)))
                .toArray();
        // A typical row is often near a quartile, so only a label or the rest of the run makes that worth testing.
        boolean supported = Arrays.stream(run).anyMatch(chance -> chance < HINT);
        for (int k = 0; k < run.length; k++) {
            int row = row(step + k);
            if (Double.isNaN(run[k]) && (supported || (odd.get(row) && rows < LONG))) {
                run[k] = block.chanceOfQuartile(row);
            }
            if (Double.isNaN(run[k]) && (!odd.get(row) || (k == 0 && !supported))) {
                return new double[0];
            }
        }
        return run;
    }

    /** Labels count once, since the last few observations may share an unusual one. */
    private double jointChance(double[] run) {
        double chance = Arrays.stream(run).filter(own -> own < 1).reduce(1, (a, b) -> a * b);
        boolean afterSummary = IntStream.range(rows - run.length, rows - 1)
                .anyMatch(step -> found.get(row(step)) && !found.get(row(step + 1)));
        return run.length == 0 ? 1 : chance * labelChance(row(rows - run.length)) * (afterSummary ? HINT : 1);
    }

    /** Holds each row against the blocks that end just before it. */
    private void readSubtotals() {
        List<Start> starts = new ArrayList<>();
        for (int lead = 0; lead <= LEADING; lead++) {
            starts.add(startAt(lead, lead == 0 ? 1 : 1 / HINT, List.of()));
        }
        for (int step = 0; step < rows; step++) {
            int row = row(step);
            Start next = found.get(row) ? startAt(step + 1, 1, List.of()) : readSubtotal(starts, step);
            if (next == null && odd.get(row) && oddChance < 0.25 && rows < LONG) {
                next = startAt(step + 1, Math.max(1, oddChance * rows), List.of());
            }
            if (next != null) {
                starts.add(next);
                if (starts.size() > STARTS) {
                    starts.remove(1);
                }
                step = next.step() - 1;
            }
        }
    }

    /** Judges the row, and any statistics of the same block that follow it. Returns where the next block begins. */
    private @Nullable Start readSubtotal(List<Start> starts, int step) {
        int row = row(step);
        boolean searching = step < RUN * RUN || (found.get(row(step - 1)) && (rows < LONG || step >= rows - RUN));
        Start from = null;
        double best = 1;
        for (int k = 0; k < starts.size(); k = searching ? k + 1 : Math.max(k + 1, latest(starts))) {
            Start start = starts.get(k);
            int length = start.block().growTo(row);
            if (length >= 2) {
                double own = odd.get(row) && length < RUN * RUN
                        ? start.block().chanceOfAny(row)
                        : start.block().chanceOfTotal(row);
                own *= length * labelChance(row);
                boolean typical = own < 1 && start.block().surrounds(row);
                own /= typical ? HINT : 1;
                // A mean hardly changes if a few rows are missing, so the earlier start is preferred.
                if (own < 1 && own * start.chance() < (from == null ? 1 : best * SUSPECT)) {
                    from = start;
                    weak.set(row, own > (typical ? SUSPECT : 0.1));
                    best = own * start.chance();
                }
            }
        }
        if (from == null) {
            return null;
        }
        List<Integer> pending = new ArrayList<>(from.pending());
        pending.add(row);
        int end = step + 1;
        for (; end < Math.min(rows, step + RUN); end++) {
            double own = from.block().chanceOfAny(row(end)) * labelChance(row(end));
            if (!(own < SUSPECT)) {
                break;
            }
            best *= own;
            pending.add(row(end));
        }
        if (best < SUSPECT) {
            for (int member : pending) {
                (best < CERTAIN && !weak.get(member) ? found : suspects).set(member);
            }
        }
        return best < CERTAIN ? startAt(end, HINT, List.of()) : startAt(end, best, pending);
    }

    private static int latest(List<Start> starts) {
        return Math.max(LEADING + 1, starts.size() - LATEST);
    }

    /** A row with a rare label, between a summary and the end, may be a statistic that is not known here. */
    private void suspectBesideSummaries() {
        int step = rows;
        while (step > Math.max(0, rows - RUN) && (found.get(row(step - 1)) || odd.get(row(step - 1)))) {
            step--;
        }
        IntStream.range(step, rows)
                .map(this::row)
                .dropWhile(row -> !found.get(row))
                .forEach(suspects::set);
    }

    /**
     * A filter may have hidden some of the rows that were added up. A name such as "Total Grain Co" differs from such a
     * total in that it recurs, with ordinary numbers.
     */
    private void suspectWorded(BitSet worded) {
        int[] left = worded.stream().filter(row -> !found.get(row)).toArray();
        boolean beyond = left.length > 0
                && Arrays.stream(columns).map(Spread::values).anyMatch(values -> {
                    double usual = IntStream.range(0, rows)
                            .filter(row -> !worded.get(row) && !found.get(row) && !Double.isNaN(values[row]))
                            .mapToDouble(row -> Math.abs(values[row]))
                            .max()
                            .orElse(Double.NaN);
                    return Arrays.stream(left).allMatch(row -> Math.abs(values[row]) > 1.5 * usual);
                });
        Arrays.stream(left)
                .filter(row -> beyond || (left.length == 1 && odd.get(row)))
                .forEach(suspects::set);
    }

    private double labelChance(int row) {
        return odd.get(row) ? oddChance : 1;
    }

    private Start startAt(int step, double chance, List<Integer> pending) {
        return new Start(step, blockAt(step), chance, pending);
    }

    private Block blockAt(int step) {
        return new Block(columns, found, row(step), upward ? -1 : 1);
    }

    private int row(int step) {
        return upward ? rows - 1 - step : step;
    }
}
