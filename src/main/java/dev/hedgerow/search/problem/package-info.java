/** The problem that a search is given, the result that it returns, and the tolerances of all searches. */
@NullMarked
package dev.hedgerow.search.problem;

import org.jspecify.annotations.NullMarked;
