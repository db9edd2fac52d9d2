package dev.hedgerow.search;

/** A search for one outlook and one shape of region. It works alone, or guides and finishes an annealing walk. */
interface Strategy {

    /** The LP's optimum at z, infinite along a ray. The search keeps what it can use of the answer. */
    double probe(double[] z);

    /** Makes the most of the probes since the last call. */
    default void polish() {}

    /** Searches to the end, and leaves what it finds in the bracket. */
    void run();
}
