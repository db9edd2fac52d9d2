/** The search for a plan where some row bends: annealing over plans, with trust-region steps on the model made linear. */
@NullMarked
package dev.hedgerow.search.smooth;

import org.jspecify.annotations.NullMarked;
