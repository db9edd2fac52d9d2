/** The second stage: a confidence region around the fitted costs. */
@NullMarked
package dev.hedgerow.region;

import org.jspecify.annotations.NullMarked;
