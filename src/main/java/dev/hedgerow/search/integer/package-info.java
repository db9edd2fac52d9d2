/** Searches over integer variables. */
@NullMarked
package dev.hedgerow.search.integer;

import org.jspecify.annotations.NullMarked;
