package dev.hedgerow.job;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The warnings that put a guarantee in doubt, or that a setting answers. Doubts are listed in this order. */
enum Concern {
    EXTRAPOLATION(true, "within", "hull"),
    NONLINEAR(true, "shape", "smooth"),
    AUTOCORRELATED(true, "errors", "ar1"),
    NONZERO_MEAN(true, "intercept", true),
    HETEROSCEDASTIC(true, "region", "bootstrap", "scheme", "pairs"),
    TIES(true, "estimator", "ls"),
    UNCALIBRATED(true, "formulas", "calibrated"),
    SMALL_GROUPS(true, "estimator", "ls"),
    POSSIBLE_JUMP(true),
    SHARED_TIMES(true),
    TIME_ORDER(true),
    MISSING_COLUMN(true),
    MISSING_MARK(true),
    SUSPECT_ROWS(true),
    HEAVY_TAILS(false, "estimator", "lad");

    final boolean doubt;

    @SuppressWarnings("ImmutableEnumChecker") // Never changed after the constructor.
    final Map<String, Object> remedy = new LinkedHashMap<>();

    Concern(boolean doubt, Object... namesAndValues) {
        this.doubt = doubt;
        for (int k = 0; k < namesAndValues.length; k += 2) {
            remedy.put((String) namesAndValues[k], namesAndValues[k + 1]);
        }
    }

    static Optional<Concern> of(String code) {
        return Arrays.stream(values())
                .filter(each -> each.name().equalsIgnoreCase(code))
                .findFirst();
    }
}
