package dev.hedgerow.report;

import org.jspecify.annotations.Nullable;

/** A job's state in a word or two. */
public record Badge(String label, Tone tone) {
    /**
     * An optimal plan can still rest on a doubtful claim, so the claim's kind takes precedence.
     *
     * @param status a job's state, or its result's status
     */
    public static Badge of(String status, @Nullable String claim) {
        String word = "doubtful".equals(claim) ? "in doubt" : "best_case".equals(claim) ? "best case" : status;
        Tone tone = switch (word) {
            case "optimal", "best_found" -> Tone.GOOD;
            case "running" -> Tone.BUSY;
            case "in doubt", "time_limit", "infeasible", "unbounded" -> Tone.CAUTION;
            case "rejected", "failed" -> Tone.BAD;
            default -> Tone.NEUTRAL;
        };
        String words = word.replace('_', ' ');
        return new Badge(words.isEmpty() ? "" : Character.toUpperCase(words.charAt(0)) + words.substring(1), tone);
    }
}
