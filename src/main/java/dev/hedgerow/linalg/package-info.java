/**
 * The few dense kernels that the inner loops need. They work in place on plain arrays, a block or a column at a time,
 * so that a fit copies no table and can be stopped; Commons Math's decompositions allow neither.
 */
@NullMarked
package dev.hedgerow.linalg;

import org.jspecify.annotations.NullMarked;
