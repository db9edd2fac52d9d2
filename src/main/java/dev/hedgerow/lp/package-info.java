/** Solves one linear program again and again as its costs change. No other package knows OR-Tools. */
@NullMarked
package dev.hedgerow.lp;

import org.jspecify.annotations.NullMarked;
