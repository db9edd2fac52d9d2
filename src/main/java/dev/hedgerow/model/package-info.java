/** The planner's problem as immutable values: a linear program, and what is known of its costs. */
@NullMarked
package dev.hedgerow.model;

import org.jspecify.annotations.NullMarked;
