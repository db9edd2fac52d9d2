/** Monte Carlo studies: each makes ordinary requests, and sums up their results. */
@NullMarked
package dev.hedgerow.study;

import org.jspecify.annotations.NullMarked;
