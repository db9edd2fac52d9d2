/** What every algorithm works with: the bounds on the optimum, and LP solves at points of the region. */
@NullMarked
package dev.hedgerow.search.strategy;

import org.jspecify.annotations.NullMarked;
