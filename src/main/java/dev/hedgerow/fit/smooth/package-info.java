/** Gaussian-process regression (kriging) on top of a straight line, for outcomes that bend. */
@NullMarked
package dev.hedgerow.fit.smooth;

import org.jspecify.annotations.NullMarked;
