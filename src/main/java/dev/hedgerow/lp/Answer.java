package dev.hedgerow.lp;

/** The result of solving a program at one set of costs. */
public sealed interface Answer {
    /** A best point, with each constraint's price: what a unit more of its limit would add to the objective. An integer optimum has no prices. */
    record Vertex(double[] point, double[] prices) implements Answer {}

    /** A direction in which feasible points go on for ever, and the objective rises. */
    record Ray(double[] direction) implements Answer {}

    /** No point meets the constraints. */
    record Infeasible() implements Answer {}
}
