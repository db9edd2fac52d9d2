/** Simulated annealing over any function on a unit ball. */
@NullMarked
package dev.hedgerow.search.annealing;

import org.jspecify.annotations.NullMarked;
