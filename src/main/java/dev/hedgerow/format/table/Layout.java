package dev.hedgerow.format.table;

/** How a table's cells are parted, which says something of its numbers and its short rows. */
enum Layout {
    /** A lone point, as in 1.234, is a decimal point unless the table shows otherwise. */
    COMMAS,
    OTHER_DELIMITER,
    /** A row ends at its last filled cell. */
    SHEET
}
