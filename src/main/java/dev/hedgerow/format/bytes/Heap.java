package dev.hedgerow.format.bytes;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;

/** Refuses input that is within the limits but would not fit in this process, before memory runs out. */
public final class Heap {
    public static final long BYTES = Runtime.getRuntime().maxMemory();
    public static final String ADVICE = "Give Java more memory, as in JAVA_OPTS=-Xmx8g.";

    private Heap() {}

    /** The fit needs room beside the table, so the numbers may take a third of the heap. */
    public static void requireRoomFor(long numbers, String path) {
        if (numbers * Double.BYTES > BYTES / 3) {
            throw tooSmall("The table", path);
        }
    }

    public static Rejection tooSmall(String what, String path) {
        return new Rejection(
                ErrorCode.TOO_LARGE, path, what + " does not fit in a heap of " + (BYTES >> 20) + " MiB. " + ADVICE);
    }
}
