package dev.hedgerow.search.problem;

/**
 * A decision with its worth, in the planner's terms.
 *
 * @param objective its value under the region's worst costs (best, with the optimistic outlook)
 * @param expected its value at the region's centre
 * @param costs the estimated costs at which it is worth the objective
 */
public record Decision(double[] x, double objective, double expected, double[] costs) {}
