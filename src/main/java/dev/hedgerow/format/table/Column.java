package dev.hedgerow.format.table;

import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Observations;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers one column. Its faults wait until the table's end, when it is known whether the fit needs it. */
final class Column {
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none");
    /** A number with a unit, such as 12% or 3 kg. A column of these may be the outcome, and is no mere note. */
    private static final Pattern QUANTITY =
            Pattern.compile("[-+]?\\d[\\d.,]*\\h?(%|\\p{L}{1,3})|\\p{Lu}{3}\\h[-+]?\\d[\\d.,]*");

    private final String name;
    private final int place;
    private final BitSet missing = new BitSet();
    /** For each decimal mark, the first cell that shows it beyond doubt. */
    private final Map<Character, String> marks = new TreeMap<>();

    private final BitSet doubtfulPoints = new BitSet();
    private final BitSet doubtfulCommas = new BitSet();
    private double[] values = new double[0];
    private @Nullable String firstDoubt;
    private @Nullable String firstFault;
    private char currency = Numeral.NONE;
    private int quantities;
    private int texts;

    Column(String name, int place) {
        this.name = name;
        this.place = place;
    }

    String name() {
        return name;
    }

    int place() {
        return place;
    }

    void read(Line line, int row) {
        String cell = line.cell(place);
        Numeral numeral = line.typed().get(place)
                ? new Numeral(Double.parseDouble(cell), Numeral.NONE, false, Numeral.NONE)
                : Numeral.of(cell);
        if (numeral != null) {
            take(numeral, line, row);
        } else if (MISSING.contains(cell.toLowerCase(Locale.ROOT))) {
            missing.set(row);
        } else {
            boolean quantity = QUANTITY.matcher(cell).matches();
            quantities += quantity ? 1 : 0;
            texts += quantity ? 0 : 1;
            fault(
                    line,
                    cell.endsWith("%")
                            ? "write it without the per cent sign, in the units that the model uses"
                            : "it must be a number such as -12.5, or empty or NA to leave the row out");
        }
    }

    /** The row ends before this column. */
    void cutShort(Line line, int width) {
        if (firstFault == null) {
            firstFault = "Line " + line.number() + " of the table has "
                    + line.cells().size() + " values, but the header has " + width + " columns.";
        }
    }

    private void take(Numeral numeral, Line line, int row) {
        quantities++;
        if (row >= values.length) {
            values = Arrays.copyOf(values, Math.min(Capacity.ROWS, row + row / 2 + 8));
        }
        values[row] = numeral.value();
        if (Math.abs(numeral.value()) > Observations.LARGEST) {
            fault(line, "it must be no larger in size than 1e100");
        }
        if (numeral.doubtful()) {
            (numeral.mark() == '.' ? doubtfulPoints : doubtfulCommas).set(row);
            firstDoubt = firstDoubt == null ? describe(line) : firstDoubt;
        } else if (numeral.mark() != Numeral.NONE && !marks.containsKey(numeral.mark())) {
            marks.put(numeral.mark(), describe(line));
        }
        if (numeral.currency() != Numeral.NONE) {
            if (currency != Numeral.NONE && currency != numeral.currency()) {
                fault(line, "the rows above are in " + currency + ", so convert it");
            }
            currency = numeral.currency();
        }
    }

    private void fault(Line line, String advice) {
        if (firstFault == null) {
            firstFault = describe(line) + "; " + advice + ".";
        }
    }

    private String describe(Line line) {
        return line.place(place) + " (" + Words.quote(name) + ") holds " + Words.quote(line.cell(place));
    }

    boolean holdsNumbers() {
        return values.length > 0;
    }

    /** Whether it is mostly numbers, and not labels, dates or notes. */
    boolean isNumeric() {
        return quantities > 0 && quantities >= texts;
    }

    /** Whether it merely numbers the rows. */
    boolean counts(int rows) {
        return rows > 2
                && values.length >= rows
                && IntStream.range(1, rows).allMatch(row -> values[row] == values[0] + row);
    }

    void requireNumbers() {
        if (firstFault != null) {
            throw Tables.invalid(firstFault);
        }
    }

    BitSet missing() {
        return missing;
    }

    Map<Character, String> marks() {
        return marks;
    }

    /** The first cell that either decimal mark could read; null if there is none. */
    @Nullable
    String firstDoubt() {
        return firstDoubt;
    }

    boolean hasDoubtfulCommas() {
        return !doubtfulCommas.isEmpty();
    }

    /** Hands over the numbers of the rows that are not left out, read with this decimal mark. */
    double[] finish(int rows, BitSet leftOut, char decimal) {
        (decimal == '.' ? doubtfulPoints : doubtfulCommas).stream().forEach(row -> values[row] /= 1000);
        double[] kept = new double[rows - leftOut.cardinality()];
        for (int row = leftOut.nextClearBit(0), to = 0; row < rows; row = leftOut.nextClearBit(row + 1)) {
            kept[to++] = values[row];
        }
        values = new double[0];
        return kept;
    }
}
