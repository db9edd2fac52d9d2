/** The Java API: a {@link dev.hedgerow.solve.Solver} turns a request into a result. */
@NullMarked
package dev.hedgerow.solve;

import org.jspecify.annotations.NullMarked;
