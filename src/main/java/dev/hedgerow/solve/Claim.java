package dev.hedgerow.solve;

import dev.hedgerow.job.Api;
import java.util.List;
import java.util.Map;

/**
 * What a result's objective means for a planner, in the words that every display shows.
 *
 * @param doubts the codes of the warnings that undermine the guarantee
 * @param label a caption for the objective
 * @param statement the promise, or why there is none
 * @param remedies for each doubt, what it is and what to try
 * @param notes what else to expect, and what trusting the estimate would do
 * @param proof how far the decision is proved best
 */
@Api
public record Claim(
        Kind kind,
        List<String> doubts,
        String label,
        String statement,
        List<Remedy> remedies,
        List<String> notes,
        String proof) {
    /** The label where no plan is shown to beat the baseline, or doing nothing. The kind still says how far that can be relied on. */
    public static final String NO_GAIN = "No gain shown";

    public boolean showsNoGain() {
        return label.equals(NO_GAIN);
    }

    /** How far the objective can be relied on. */
    public enum Kind {
        /** It holds at the stated confidence, and the data show nothing against that. */
        GUARANTEE,
        /** The data contradict an assumption behind it. */
        DOUBTFUL,
        /** It is the most that could be hoped for. */
        BEST_CASE,
        /** Nothing is estimated. */
        EXACT
    }

    /**
     * @param advice the doubt and its remedy, with settings named as in a request, between backticks
     * @param method the settings to change; empty if none would help
     */
    public record Remedy(String doubt, String advice, Map<String, Object> method) {}
}
