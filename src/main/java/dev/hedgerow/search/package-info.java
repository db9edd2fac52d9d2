/**
 * The third stage: the best decision, given a region of costs.
 *
 * <p>Inside this package every objective is maximised and has no offset, and costs are points z of the region's unit
 * ball. {@link dev.hedgerow.search.problem.Problem} translates.
 */
@NullMarked
package dev.hedgerow.search;

import org.jspecify.annotations.NullMarked;
