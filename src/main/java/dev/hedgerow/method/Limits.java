package dev.hedgerow.method;

import dev.hedgerow.job.Api;

/**
 * When a job ends.
 */
@Api
public record Limits(
        @Setting(label = "Time limit, seconds", help = "For fit, region and search; then the best so far.")
        double seconds,

        @Setting(label = "Gap", help = "The relative gap that counts as proved.")
        double gap) {
    public static final Limits DEFAULT = new Limits(600, 1e-6);

    public Limits {
        Settings.requirePositive(seconds, "/limits/seconds");
        Settings.require(gap >= 0 && gap < 1, "/limits/gap", gap, "at least 0 and below 1");
    }
}
