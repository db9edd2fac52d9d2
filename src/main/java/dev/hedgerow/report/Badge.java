package dev.hedgerow.report;

import dev.hedgerow.solve.Claim;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A job's state in a word or two. */
public record Badge(String label, Tone tone) {
    /** Where it is not known whether the claim shows a gain. */
    public static Badge of(String status, @Nullable String claim) {
        return of(status, claim, false);
    }

    /**
     * What can be relied on matters more than how the search ended, so the claim takes precedence. A sound job that was stopped keeps its status.
     *
     * @param status a job's state, or its result's status
     * @param claim the claim's kind, if there is a claim
     * @param noGain whether the claim shows no gain
     */
    public static Badge of(String status, @Nullable String claim, boolean noGain) {
        boolean finished = status.equals("optimal") || status.equals("best_found");
        if (noGain && finished) {
            return new Badge(Claim.NO_GAIN, "doubtful".equals(claim) ? Tone.CAUTION : Tone.NEUTRAL);
        }
        String word = switch (Objects.requireNonNullElse(claim, "")) {
            case "doubtful" -> "in doubt";
            case "best_case" -> "best case";
            case "guarantee" -> finished ? "guaranteed" : status;
            default -> status;
        };
        Tone tone = switch (word) {
            case "guaranteed", "optimal", "best_found" -> Tone.GOOD;
            case "running" -> Tone.BUSY;
            case "in doubt", "time_limit", "infeasible", "unbounded" -> Tone.CAUTION;
            case "rejected", "failed" -> Tone.BAD;
            default -> Tone.NEUTRAL;
        };
        String words = word.replace('_', ' ');
        return new Badge(words.isEmpty() ? "" : Character.toUpperCase(words.charAt(0)) + words.substring(1), tone);
    }
}
