package dev.hedgerow.fuzz;

import dev.hedgerow.format.model.ModelFormat;

/** Jazzer's entry to the LP reader. */
public final class LpTarget {
    private LpTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        ModelTarget.check(ModelFormat.LP, input);
    }
}
