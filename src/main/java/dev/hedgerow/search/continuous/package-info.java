/** Searches over continuous variables, where only the objective is uncertain. */
@NullMarked
package dev.hedgerow.search.continuous;

import org.jspecify.annotations.NullMarked;
