package dev.hedgerow.format.table;

/** How a table's cells are parted, which says something of its numbers and its short rows. */
enum Layout {
    /** A lone point, as in 1.234, is a decimal point unless the table shows otherwise. */
    COMMAS,
    /** The same holds for points, and a row that lacks a cell cannot show which. */
    SPACES,
    OTHER_DELIMITER,
    /** A row ends at its last filled cell. */
    SHEET,
    /** A sheet that asks to be calculated when it is opened, as those that programs write do. */
    UNCALCULATED_SHEET;

    boolean isSheet() {
        return this == SHEET || this == UNCALCULATED_SHEET;
    }
}
