package dev.hedgerow.format.table;

import dev.hedgerow.job.Rejection;
import dev.hedgerow.model.Dates;
import org.jspecify.annotations.Nullable;

/**
 * Notices another table under the first, such as yearly figures under monthly ones. A header that is only repeated, as on
 * each page of a printout, starts none.
 */
final class SecondTable {
    private final Header header;
    private final boolean labelled;
    private @Nullable Line lastRow;
    private @Nullable Line title;
    private @Nullable Line repeated;

    SecondTable(Header header, Names names) {
        this.header = header;
        this.labelled = !names.isWanted(header.names().get(0));
    }

    /** Takes a line that is a note, or the header again. */
    void passOver(Line line) {
        if (line.cells().equals(header.line().cells())) {
            repeated = line;
        } else {
            title = line;
        }
    }

    /** Rejects a row that follows the start of another table. */
    void requireSameTable(Line row, boolean summary) {
        if (summary) {
            return;
        }
        Line above = lastRow;
        Line heading = repeated;
        Line note = title;
        lastRow = row;
        repeated = null;
        title = null;
        if (above == null) {
            return;
        }

        if (heading != null && (heading.number() > above.number() + 1 || isOtherKind(above, row))) {
            throw found("Line " + heading.number() + " repeats the header");
        }
        if (note != null && isOtherKind(above, row)) {
            throw found("Line " + note.number()
                    + " is a title or a header, and the rows under it are labelled in another way");
        }
    }

    /** As the year 2015 is beside the month 201712. */
    private boolean isOtherKind(Line above, Line below) {
        String one = above.cell(0);
        String other = below.cell(0);
        boolean digits = one.matches("\\d*") || other.matches("\\d*");
        return labelled && (isCalendar(one) || isCalendar(other)) && digits && one.length() != other.length();
    }

    private static boolean isCalendar(String cell) {
        return cell.matches("(19|20)(\\d\\d){1,3}") || Dates.isDate(cell);
    }

    private static Rejection found(String sign) {
        String advice = "Delete that table, or if its rows belong to the first, delete the lines between them.";
        return Tables.invalid(sign + ", so a second table seems to start there. " + advice);
    }
}
