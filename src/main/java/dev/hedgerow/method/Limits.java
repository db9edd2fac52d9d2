package dev.hedgerow.method;

/**
 * When a job ends.
 *
 * @param seconds the time for fit, region and search
 * @param gap the relative distance between objective and bound that counts as proved
 */
public record Limits(double seconds, double gap) {
    public static final Limits DEFAULT = new Limits(600, 1e-6);

    public Limits {
        Settings.requirePositive(seconds, "/limits/seconds");
        Settings.require(gap >= 0 && gap < 1, "/limits/gap", gap, "at least 0 and below 1");
    }
}
