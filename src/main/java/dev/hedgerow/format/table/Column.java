package dev.hedgerow.format.table;

import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Dates;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.RowLabels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Gathers one column. Its faults wait until the table's end, when it is known whether the fit needs their rows. */
final class Column {
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none");
    private static final Set<String> TRUE =
            Set.of("true", "yes", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar");
    private static final Set<String> FALSE = Set.of("false", "no", "falsch", "faux", "falso", "onwaar");
    /** A formula, or a number with letters such as 3k. A column of these may be the outcome, and is no mere note. */
    private static final Pattern QUANTITY = Pattern.compile("=.+|[-+]?\\p{Sc}?\\d[\\d.,]*\\h?\\p{L}{1,3}\\p{Sc}?");

    private static final String RECALCULATE = "open the workbook in a spreadsheet, let it calculate, and save it";
    private static final int FAULTS_KEPT = 1_000;
    private static final int LONGEST_WORD = 10;
    private static final int LONGEST_MISSING = 4;

    private final String name;
    private final int place;
    private final BitSet missing = new BitSet();
    private final BitSet faulty = new BitSet();
    private final Map<Integer, String> faults = new HashMap<>();
    private final DecimalMark.Signs signs = new DecimalMark.Signs();
    /** The rows whose formula gave 0, while no formula has given anything else. */
    private final BitSet zeroFormulas = new BitSet();

    private double[] values = new double[0];
    private String unit = "";
    private String firstText = "";
    private @Nullable String firstBare;
    private @Nullable String firstZeroFormula;
    private boolean calculated;
    private int quantities;
    private int texts;

    /** The cells such as R1, which could be money or a label. */
    private int coded;

    private @Nullable TextCells text;

    Column(String name, int place) {
        this.name = name;
        this.place = place;
    }

    static boolean isMissing(String cell) {
        return cell.length() <= LONGEST_MISSING && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isTruthValue(String cell) {
        String word = cell.length() > LONGEST_WORD ? "" : cell.toLowerCase(Locale.ROOT);
        return TRUE.contains(word) || FALSE.contains(word);
    }

    static List<Column> where(List<Column> columns, Predicate<Column> test) {
        return columns.stream().filter(test).toList();
    }

    static List<String> names(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }

    String name() {
        return name;
    }

    int place() {
        return place;
    }

    void read(Line line, int row) {
        Numeral numeral = line.numeral(place);
        String cell = line.cell(place);
        if (text != null) {
            text.read(cell, numeral != null && numeral.unit().isEmpty(), row);
        }
        if (numeral != null) {
            take(numeral, line, row);
            return;
        }
        if (isMissing(cell)) {
            missing.set(row);
        } else if (isTruthValue(cell)) {
            texts++;
            set(row, TRUE.contains(cell.toLowerCase(Locale.ROOT)) ? 1 : 0);
        } else {
            firstText = firstText.isEmpty() ? cell : firstText;
            boolean quantity = (cell.startsWith("=") || Numeral.couldBe(cell))
                    && QUANTITY.matcher(cell).matches();
            quantities += quantity ? 1 : 0;
            texts += quantity ? 0 : 1;
            String advice = cell.startsWith("=")
                    ? "it is a formula with no saved value, so " + RECALCULATE
                    : "it must be a number such as -12.5, or empty or NA to leave the row out";
            fault(line, row, advice);
        }
    }

    /** The row ends before this column. */
    void cutShort(Line line, int row, int width) {
        fault(row, () -> line.wrongWidth(line.cells().size(), width));
    }

    private void take(Numeral numeral, Line line, int row) {
        quantities++;
        coded += !numeral.unit().isEmpty() && isCode(line.cell(place)) ? 1 : 0;
        set(row, numeral.value());
        signs.note(numeral, row, line.cell(place), () -> describe(line));
        if (Math.abs(numeral.value()) > Observations.LARGEST) {
            fault(line, row, "it must be no larger in size than 1e100");
        }
        if (line.computed().get(place)) {
            calculated |= numeral.value() != 0;
            zeroFormulas.set(row, !calculated);
            firstZeroFormula = firstZeroFormula == null ? describe(line) : firstZeroFormula;
        }
        if (numeral.unit().isEmpty()) {
            firstBare = firstBare == null && numeral.value() != 0 ? describe(line) : firstBare;
        } else if (unit.isEmpty()) {
            unit = numeral.unit();
            if (firstBare != null && !Numeral.isCurrency(unit)) {
                fault(line, row, "the rows above have no " + unitName() + ", so write the whole column alike");
            }
        } else if (!unit.equalsIgnoreCase(numeral.unit())) {
            fault(line, row, "the rows above are in " + Words.quote(unit) + ", so convert it");
        }
    }

    private static boolean isCode(String cell) {
        return Character.isLetter(cell.charAt(0)) && cell.chars().allMatch(Character::isLetterOrDigit);
    }

    private void set(int row, double value) {
        if (row >= values.length) {
            grow(Math.min(Capacity.ROWS, row + row / 2 + 8));
        }
        values[row] = value;
    }

    private void grow(int length) {
        int old = values.length;
        values = Arrays.copyOf(values, length);
        Arrays.fill(values, Math.min(old, length), length, Double.NaN);
    }

    private void fault(Line line, int row, String advice) {
        fault(row, () -> describe(line) + "; " + advice + ".");
    }

    private void fault(int row, Supplier<String> message) {
        faulty.set(row);
        if (faults.size() < FAULTS_KEPT) {
            faults.putIfAbsent(row, message.get());
        }
    }

    private String describe(Line line) {
        return line.place(place) + " (" + Words.quote(name) + ") holds " + Words.quote(line.cell(place));
    }

    private String unitName() {
        return unit.equals("%") ? "per cent sign" : "unit " + Words.quote(unit);
    }

    /** Must come before the first row. */
    void keepText(boolean category) {
        text = new TextCells(category);
    }

    @Nullable
    TextCells cells() {
        return text;
    }

    String firstText() {
        return firstText;
    }

    boolean holdsDates() {
        return text != null && text.areDates();
    }

    /** The cells, if they were kept and are labels or dates. Text among numbers is a fault, and makes no category. */
    @Nullable
    TextCells asText() {
        boolean labels = !isNumeric() || 2 * coded > quantities || 2 * faulty.cardinality() > quantities + texts;
        return text != null && (text.isCategory() || labels || holdsDates()) ? text : null;
    }

    /** Whether its numbers spell dates, as 202312 does, or its name says that they count time. */
    boolean tellsTime() {
        DoubleStream filled = Arrays.stream(values).filter(value -> !Double.isNaN(value));
        return isNumeric() && (RowLabels.isTimeName(Names.fold(name)) || Dates.ofNumbers(filled.toArray()) != null);
    }

    boolean isSumOf(List<Column> amounts) {
        List<double[]> terms = amounts.stream().map(amount -> amount.values).toList();
        return holdsNumbers() && RowLabels.isSum(values, terms);
    }

    boolean holdsNumbers() {
        return values.length > 0;
    }

    /** Whether it is mostly numbers, and not labels, dates or notes. */
    boolean isNumeric() {
        return quantities > 0 && quantities >= texts;
    }

    /** Whether it has a number in few rows, as a sum beside the table has. */
    boolean isSparse(int rows) {
        return 2 * quantities < rows;
    }

    boolean labelsRows() {
        return (holdsNumbers() && faults.size() < quantities)
                ? RowLabels.areLabels(Names.fold(name), values)
                : RowLabels.isLabelName(Names.fold(name));
    }

    /** Rejects the first fault that is not in one of the rows that are excused. */
    void requireNumbers(BitSet excused, Layout layout) {
        int row = without(faulty, excused).nextSetBit(0);
        if (row >= 0) {
            throw Tables.invalid(
                    faults.getOrDefault(row, "Column " + Words.quote(name) + " holds text among its numbers."));
        }
        if (firstBare != null && !unit.isEmpty() && !Numeral.isCurrency(unit)) {
            throw Tables.invalid(
                    firstBare + "; other rows have the " + unitName() + ", so write the whole column alike.");
        }
        // Programs that write workbooks cannot calculate, and save 0 for each formula.
        if (!calculated
                && !without(zeroFormulas, excused).isEmpty()
                && (layout == Layout.UNCALCULATED_SHEET || zeroFormulas.cardinality() == quantities)) {
            throw Tables.invalid(firstZeroFormula
                    + " for a formula, as does every formula in that column. They seem never to have been calculated: "
                    + RECALCULATE + ".");
        }
    }

    private static BitSet without(BitSet rows, BitSet excused) {
        BitSet left = (BitSet) rows.clone();
        left.andNot(excused);
        return left;
    }

    BitSet missing() {
        return missing;
    }

    BitSet faulty() {
        return faulty;
    }

    DecimalMark.Signs signs() {
        return signs;
    }

    /** Hands over the numbers as this decimal mark reads them, with NaN in the rows that have none. */
    double[] finish(int rows, char decimal) {
        grow(rows);
        double[] numbers = values;
        values = new double[0];
        signs.decimalsIf(decimal).stream().forEach(row -> numbers[row] /= 1000);
        if (unit.equals("%")) {
            Arrays.setAll(numbers, row -> numbers[row] / 100);
        }
        return numbers;
    }
}
