package dev.hedgerow.job;

import java.util.Locale;

/** The largest input that is accepted. Anything more is rejected as {@link ErrorCode#TOO_LARGE}. */
@Api
public final class Capacity {
    public static final int REQUEST_BYTES = 16 << 20;
    public static final int FILE_BYTES = 1 << 30;
    public static final int JSON_DEPTH = 32;
    public static final int ESTIMATED_VARIABLES = 2_000;
    public static final int ESTIMATED_CONSTRAINTS = 1_000;
    public static final int CONTROL_EFFECTS = 500;
    public static final int ROWS = 1_000_000;
    public static final int COLUMNS = 16_384;
    public static final int REPLICATES = 100_000;
    public static final int ID_CHARACTERS = 200;

    /** The amounts of one smooth fit. */
    public static final int SMOOTH_AMOUNTS = 20;

    private Capacity() {}

    /** Rejects a count above its limit; {@code what} is a plural noun. */
    public static void require(long count, long limit, String path, String what) {
        if (count > limit) {
            throw new Rejection(
                    ErrorCode.TOO_LARGE,
                    path,
                    String.format(Locale.ROOT, "Too many %s: the limit is %,d.", what, limit));
        }
    }
}
