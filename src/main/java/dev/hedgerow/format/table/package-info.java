/** Observations from tables as people save them: delimited text and workbooks. */
@NullMarked
package dev.hedgerow.format.table;

import org.jspecify.annotations.NullMarked;
