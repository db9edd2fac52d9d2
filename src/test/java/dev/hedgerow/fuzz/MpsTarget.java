package dev.hedgerow.fuzz;

import dev.hedgerow.format.model.ModelFormat;

/** Jazzer's entry to the MPS reader. */
public final class MpsTarget {
    private MpsTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        ModelTarget.check(ModelFormat.MPS, input);
    }
}
