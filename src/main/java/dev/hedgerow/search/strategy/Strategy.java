package dev.hedgerow.search.strategy;

/** A search for one outlook and one shape of region. It works alone, or guides and finishes an annealing walk. */
public interface Strategy {
    /** The LP's optimum at z, infinite along a ray. The search keeps what it can use of the answer. */
    double valueAt(double[] z);

    /** Improves on the points evaluated since the last call, by a local search. */
    default void polish() {}

    /** Searches to the end, and leaves what it finds in the bounds. */
    void run();
}
