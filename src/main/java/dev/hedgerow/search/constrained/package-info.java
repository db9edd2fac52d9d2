/** Cutting planes for uncertain constraints. */
@NullMarked
package dev.hedgerow.search.constrained;

import org.jspecify.annotations.NullMarked;
