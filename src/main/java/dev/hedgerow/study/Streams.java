package dev.hedgerow.study;

import java.util.SplittableRandom;

/** Random streams that depend on a study's seed and a place in it, and on nothing else. */
final class Streams {
    private Streams() {}

    static SplittableRandom of(long seed, long... place) {
        long state = seed;
        for (long step : place) {
            state = new SplittableRandom(state).nextLong() + step;
        }
        return new SplittableRandom(state).split();
    }
}
