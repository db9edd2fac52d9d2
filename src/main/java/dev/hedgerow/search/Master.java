package dev.hedgerow.search;

import dev.hedgerow.lp.MipOutcome;

/** An integer program that values no decision below its worst value, and comes closer to that with each cut. */
interface Master {

    /** Makes the program value no decision above what it is worth at z. */
    void cutAt(double[] z);

    MipOutcome solve(double gap);
}
