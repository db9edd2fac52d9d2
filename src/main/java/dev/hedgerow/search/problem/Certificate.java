package dev.hedgerow.search.problem;

import java.util.List;

/** The evidence for a search's verdict, which can be checked against the problem without the search. */
public sealed interface Certificate {
    /** No decision beats the greatest of these proofs' bounds. The pessimistic outlook needs one, the optimistic one for each corner. */
    record Dual(List<Proof> proofs) implements Certificate {}

    /** Prices under which the rows contradict each other (Farkas's lemma), with the point that came nearest to meeting them. */
    record Farkas(Proof proof, double[] nearest) implements Certificate {}

    /** A decision, and a direction in which it can go on for ever and gain. */
    record Ray(double[] point, double[] direction) implements Certificate {}

    /** The verdict rests on a search over whole numbers, which leaves no short proof. Only a better decision can disprove it. */
    record Tree(double tolerance) implements Certificate {}

    /** Nothing is proved. */
    record None() implements Certificate {}
}
