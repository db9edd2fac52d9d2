/** Turns evidence of any kind into a fit and a region, for the objective or for a constraint. */
@NullMarked
package dev.hedgerow.evidence;

import org.jspecify.annotations.NullMarked;
