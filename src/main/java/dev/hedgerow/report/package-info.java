/** One description of a result or a study, which the terminal, the HTML page and the dashboard only lay out. */
@NullMarked
package dev.hedgerow.report;

import org.jspecify.annotations.NullMarked;
