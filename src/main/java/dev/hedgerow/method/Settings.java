package dev.hedgerow.method;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import org.jspecify.annotations.Nullable;

/** Rejects a setting, in one form of words. */
final class Settings {
    private Settings() {}

    static void require(boolean holds, String path, @Nullable Object value, String allowed) {
        if (!holds) {
            String name = path.substring(path.lastIndexOf('/') + 1);
            throw new Rejection(ErrorCode.INVALID_REQUEST, path, name + " must be " + allowed + ", not " + value + ".");
        }
    }

    static void requireFraction(@Nullable Double value, String path) {
        require(value == null || (value > 0 && value < 1), path, value, "strictly between 0 and 1");
    }

    static void requirePositive(@Nullable Double value, String path) {
        require(value == null || (value > 0 && Double.isFinite(value)), path, value, "a number above 0");
    }

    static void requireCount(@Nullable Integer value, int least, String path) {
        require(value == null || value >= least, path, value, "at least " + least);
    }

    /** Rejects a setting that has no meaning without another. */
    static void requireCompanion(boolean holds, String path, String companion) {
        if (!holds) {
            String name = path.substring(path.lastIndexOf('/') + 1);
            throw new Rejection(
                    ErrorCode.INVALID_REQUEST,
                    path,
                    name + " applies only with " + companion + ": set that, or leave " + name + " out.");
        }
    }
}
