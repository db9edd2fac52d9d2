package dev.hedgerow.format.table;

import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles whether a table writes one and a half as 1.5 or as 1,5. */
final class DecimalMark {
    private static final String ADVICE = "Set `decimal` to \".\" or \",\".";

    private DecimalMark() {}

    /** What one column's cells say of the mark. */
    static final class Signs {
        /** For each decimal mark, the first cell that shows it beyond doubt. */
        private final Map<Character, String> shown = new TreeMap<>();

        private final BitSet doubtfulPoints = new BitSet();
        private final BitSet doubtfulCommas = new BitSet();
        private @Nullable String firstDoubt;
        private boolean money;
        private boolean padded;
        private boolean unmarked;

        void note(Numeral numeral, int row, String cell, Supplier<String> place) {
            if (numeral.doubtful()) {
                (numeral.mark() == '.' ? doubtfulPoints : doubtfulCommas).set(row);
                firstDoubt = firstDoubt == null ? place.get() : firstDoubt;
                money = money || (!numeral.unit().isEmpty() && Numeral.isCurrency(numeral.unit()));
                padded |= cell.endsWith("0");
            } else if (numeral.mark() == Numeral.NONE) {
                unmarked |= numeral.value() != 0;
            } else if (!shown.containsKey(numeral.mark())) {
                shown.put(numeral.mark(), place.get());
            }
        }

        /** The rows that were read as thousands, and are not if this is the decimal mark. */
        BitSet decimalsIf(char decimal) {
            return decimal == '.' ? doubtfulPoints : doubtfulCommas;
        }

        /** Money seldom has three decimals, and no one format writes both 8.470 and 950 unless the point parts thousands. */
        private boolean suggestsThousands() {
            return !doubtfulCommas.isEmpty() || money || (padded && unmarked);
        }
    }

    /** The stated mark, else the one that the used columns show, else the one that the others show. */
    static char of(
            List<Column> used,
            List<Column> all,
            Layout layout,
            @Nullable Character stated,
            Consumer<Warning> warnings) {
        Map<Character, String> shown = shown(used);
        if (stated != null) {
            String against = shown.get(stated == '.' ? ',' : '.');
            if (against != null) {
                throw Tables.invalid(
                        against + ", which is no number with decimal " + Words.quote(stated.toString()) + ".");
            }
            return stated;
        }
        if (shown.size() > 1) {
            throw Tables.invalid("The table mixes decimal points and commas; use one kind. "
                    + String.join(". ", shown.values()) + ".");
        }
        if (shown.size() == 1) {
            return shown.keySet().iterator().next();
        }
        Set<Character> elsewhere = shown(Column.where(all, Column::isNumeric)).keySet();
        boolean usuallyPoints = (layout == Layout.COMMAS || layout == Layout.SPACES)
                && used.stream().noneMatch(column -> column.signs().suggestsThousands());
        if (elsewhere.size() == 1 && (!usuallyPoints || elsewhere.contains('.'))) {
            return elsewhere.iterator().next();
        }
        Optional<String> doubt = used.stream()
                .flatMap(column -> Stream.ofNullable(column.signs().firstDoubt))
                .findFirst();
        if (doubt.isPresent() && !usuallyPoints) {
            throw Tables.invalid(doubt.get()
                    + ", and nothing in the table tells whether that mark parts decimals or thousands. " + ADVICE);
        }
        doubt.ifPresent(cell -> warnings.accept(new Warning(
                "decimal_assumed",
                cell + ", which was read with a decimal point, though it could part thousands. " + ADVICE)));
        return '.';
    }

    private static Map<Character, String> shown(List<Column> columns) {
        Map<Character, String> shown = new TreeMap<>();
        columns.forEach(column -> column.signs().shown.forEach(shown::putIfAbsent));
        return shown;
    }
}
