package dev.hedgerow.format.table;

import dev.hedgerow.job.Words;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Settles whether a table writes one and a half as 1.5 or as 1,5. */
final class DecimalMark {
    private DecimalMark() {}

    /** The stated mark, else the one that the used columns show, else the one that the others show. */
    static char of(List<Column> used, List<Column> all, Layout layout, @Nullable Character stated) {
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
        if (layout == Layout.COMMAS && used.stream().noneMatch(Column::hasDoubtfulCommas)) {
            return '.';
        }
        Set<Character> elsewhere =
                shown(all.stream().filter(Column::isNumeric).toList()).keySet();
        if (elsewhere.size() == 1) {
            return elsewhere.iterator().next();
        }
        for (Column column : used) {
            if (column.firstDoubt() != null) {
                throw Tables.invalid(column.firstDoubt() + ", and nothing in the table tells whether that mark parts"
                        + " decimals or thousands. Set observations.decimal (--decimal) to \".\" or \",\".");
            }
        }
        return '.';
    }

    private static Map<Character, String> shown(List<Column> columns) {
        Map<Character, String> shown = new TreeMap<>();
        columns.forEach(column -> column.marks().forEach(shown::putIfAbsent));
        return shown;
    }
}
